export default `
create table installation as select gen_random_uuid() as id;

create table flows (
  id text primary key,
  file text not null,
  -- The last version without problems. Null until there has been one.
  version integer,
  problems jsonb not null default '[]',
  removed boolean not null default false,
  paused boolean not null default false,
  -- Why it does not start by itself, such as a connection that is not set up.
  held text,
  upstream text[] not null default '{}',
  -- The schedule that the file asks for, and the one that the cursor belongs to.
  wanted_rule jsonb,
  rule jsonb,
  cursor timestamptz,
  last_tick timestamptz,
  next_tick timestamptz
);
create index flows_by_upstream on flows using gin (upstream) with (fastupdate = off);

create table versions (
  flow text not null references flows,
  number integer not null,
  hash text not null,
  source text not null,
  files json not null,
  -- Not jsonb, which would reorder the nodes.
  definition json not null,
  created_at timestamptz not null default now(),
  primary key (flow, number)
);

create table skipped_ticks (
  flow text not null references flows,
  first_tick timestamptz not null,
  last_tick timestamptz not null,
  -- Null when there were too many to count.
  count integer,
  reason text not null,
  primary key (flow, first_tick)
);

create table backfills (
  id text primary key,
  flow text not null references flows,
  dates text[] not null,
  -- Those of the dates that have no run yet.
  pending text[] not null,
  params jsonb not null,
  parallel integer not null,
  status text not null,
  note text,
  pool text,
  trusted boolean not null,
  created_at timestamptz not null default now(),
  finished_at timestamptz
);

create table runs (
  id text primary key,
  number bigint generated always as identity unique,
  flow text not null,
  version integer not null,
  date text collate "C" not null,
  params jsonb not null,
  trigger text not null,
  status text not null default 'queued',
  -- Counts the changes to it and its tasks. One that was made from an older reading is refused.
  revision integer not null default 0,
  stopping boolean not null default false,
  note text,
  shortfall text,
  -- Runs of a backfill, and the runs they start, yield to others.
  background boolean not null default false,
  -- The command whose own worker runs it. Null for any resident worker.
  pool text,
  -- Whether whoever gave the params may name any path.
  trusted boolean not null default false,
  -- What must start one run only, such as a tick or a webhook's idempotency key.
  once text,
  backfill text references backfills on delete set null,
  retry_of text,
  parent_run text,
  parent_node text,
  parent_attempt integer,
  call_key text,
  input jsonb,
  created_at timestamptz not null default clock_timestamp(),
  started_at timestamptz,
  finished_at timestamptz,
  foreign key (flow, version) references versions
);
create unique index runs_once on runs (flow, once) where once is not null;
create unique index runs_never_overlap on runs (flow, date) where status = 'running';
create index runs_queued on runs (flow, background, number) where status = 'queued';
create index runs_by_flow on runs (flow, number);
create index runs_by_date on runs (flow, date, number);
create index runs_by_status on runs (status, number);
create index runs_by_parent on runs (parent_run, parent_node) where parent_run is not null;
create index runs_by_backfill on runs (backfill) where backfill is not null;
create index runs_by_retry on runs (retry_of) where retry_of is not null;

create table tasks (
  run text not null references runs on delete cascade,
  node text not null,
  phase text not null default 'blocked',
  -- Counts dispatches. A job from an earlier turn cannot claim the task.
  turn integer not null default 0,
  queue text,
  due_at timestamptz,
  attempts integer not null default 0,
  failures integer not null default 0,
  losses integer not null default 0,
  token uuid,
  worker text,
  lease_until timestamptz,
  deadline timestamptz,
  stop text,
  after_failure boolean not null default false,
  shortfall text,
  note text,
  error text,
  rows bigint,
  outputs jsonb,
  result jsonb,
  -- What one attempt leaves for the next.
  memo jsonb,
  -- The run that did the work, when a retry took it over finished.
  reused_from text,
  started_at timestamptz,
  finished_at timestamptz,
  primary key (run, node)
);
create index tasks_live on tasks (phase) where phase in ('ready', 'paused', 'running', 'calling');
create unique index tasks_by_token on tasks (token) where token is not null;

create table attempts (
  run text not null references runs on delete cascade,
  node text not null,
  number integer not null,
  worker text not null,
  status text not null default 'running',
  error text,
  settings json,
  started_at timestamptz not null default clock_timestamp(),
  finished_at timestamptz,
  primary key (run, node, number)
);

create table locks (
  name text primary key,
  token uuid not null
);

create table workers (
  id text primary key,
  host text not null,
  pid integer not null,
  -- False for the worker inside a "run" or "backfill" command.
  resident boolean not null,
  labels text[] not null,
  slots integer not null,
  draining boolean not null default false,
  usage jsonb,
  started_at timestamptz not null default now(),
  alive_until timestamptz not null
);
`;
