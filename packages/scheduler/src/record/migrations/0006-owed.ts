export default `
-- Periods that a flow has yet to run because of its "after", although those flows have succeeded.
create table owed_runs (
  flow text not null references flows on update cascade on delete cascade,
  date text not null,
  -- The unit that the date is in, since the flow's own may change meanwhile.
  period text not null,
  background boolean not null,
  primary key (flow, date, period)
);
`;
