export default `
-- Periods that a flow has yet to run because of its "after", although those flows have succeeded.
create table owed_runs (
  flow text not null references flows on update cascade on delete cascade,
  date text not null,
  -- The unit that the date is in, since the flow's own may change meanwhile.
  period text not null,
  background boolean not null,
  rerun boolean not null,
  primary key (flow, date, period)
);

alter table flows
  -- The last tick that ran, with its rule, while none has run under an edited one.
  add column earlier_tick jsonb,
  -- False for a flow that has been held ever since a server first saw it.
  add column was_runnable boolean not null default false,
  -- What it was held for when it first missed a run. Null again once the hold is over.
  add column missed_for text;
update flows set was_runnable = not removed and (held is null or last_tick is not null);
`;
