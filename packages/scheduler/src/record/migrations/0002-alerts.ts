export default `
alter table runs
  add column due_by timestamptz,
  -- Whether retention has removed its work files (1) and its logs (2).
  add column swept smallint not null default 0;
create index runs_unswept on runs (swept, finished_at) where finished_at is not null;

create table failing_flows (
  flow text primary key
);

create table alerts (
  -- What it is about, so that nothing is raised twice.
  key text primary key,
  kind text not null,
  flow text,
  run text,
  message text not null,
  created_at timestamptz not null default clock_timestamp(),
  -- The channels that have taken it.
  sent_to text[] not null default '{}',
  -- Null once every channel has, or it is too old to be news.
  next_try timestamptz default now(),
  error text
);
create index alerts_unsent on alerts (next_try) where next_try is not null;
`;
