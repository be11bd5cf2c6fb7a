export default `
alter table runs
  -- When its writes were taken back, and by whom.
  add column undone jsonb,
  -- Who has asked for that, until both the tables and the positions show it.
  add column undoing text,
  -- What its work files take. Measured by the first sweep after its end.
  add column work_bytes bigint;
create index runs_undoing on runs (id) where undoing is not null;

-- Whether a restore or a drop has taken its write out of the table. A retry then does it again.
alter table tasks add column taken_back boolean not null default false;

-- A batch that an undo took back. It is owed before any other of its position.
create table rewound (
  id text primary key,
  -- The position: the flow's lasting name, and its name without the part for params.
  flow text not null,
  name text not null,
  -- The undone run's reading of it.
  run text not null,
  node text not null,
  -- Whether no trace of it is left anywhere, so that it can be read with a later end.
  may_grow boolean not null,
  taken_by text references runs on delete set null,
  foreign key (run, node) references batches
);

-- Keeps runs from these tables while something other than a run changes them.
create table table_claims (
  id text primary key,
  tables text[] not null,
  until timestamptz not null
);
`;
