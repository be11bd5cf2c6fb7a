export default `
-- What a node of a run reads of a source that is taken piece by piece.
create table batches (
  run text not null references runs on delete cascade,
  node text not null,
  -- These are the same in every run that reads it. The date is that of the first.
  id text not null,
  date text not null,
  position text not null,
  range jsonb not null,
  primary key (run, node)
);

-- How far a flow has read: to the end of this batch once its run has succeeded, else to its start.
create table positions (
  flow text not null,
  name text not null,
  run text not null,
  node text not null,
  primary key (flow, name),
  foreign key (run, node) references batches
);
`;
