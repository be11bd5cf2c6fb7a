export default `
alter table runs
  add column warnings jsonb not null default '[]',
  -- Runs that share a load add their rows once between them. Null for a load of its own.
  add column load text,
  -- Whether its load is part of a batch that a caller read.
  add column on_batch boolean not null default false,
  -- Whether it is there to do a period again.
  add column rerun boolean not null default false,
  -- For a run that was passed rows or files: its caller's flow, node and period.
  add column giver text,
  -- The versions, by flow, that a command brought from a checkout which is not the served one.
  add column pins jsonb;
alter table backfills add column pins jsonb;

-- The highest number given out. It can be above the version in use.
alter table flows add column last_version integer not null default 0;
update flows set last_version = coalesce(version, 0);

-- The names under which positions and loads are kept, which a rename does not change.
alter table versions add column identity jsonb;
update versions
  set identity = jsonb_build_object('flow', flow, 'nodes', '{}'::jsonb, 'doubts', '{}'::jsonb);
alter table versions alter column identity set not null;

alter table batches
  -- Whether more than one run may have had it.
  add column shared boolean not null default true,
  -- Whether a later batch has taken its place, because none of its rows were stored.
  add column given_up boolean not null default false;
create index batches_by_id on batches (id);

-- The checkout whose files a server keeps the flows in step with.
create table serving (
  only_row boolean primary key default true,
  checkout text not null,
  until timestamptz not null
);

-- A run keeps others from these tables until these nodes of it have ended.
create table table_holds (
  run text not null references runs on delete cascade,
  tables text[] not null,
  writers text[] not null,
  -- Holds that are not exclusive get on with each other.
  exclusive boolean not null
);
create index table_holds_by_run on table_holds (run);
`;
