import { expect, onTestFinished, test } from 'vitest';
import { flowFile } from '../support/flows.ts';
import { createProject } from '../support/project.ts';

const NODES = {
  file: { use: 'GetFile', with: { path: 'events.csv' } },
  events: {
    use: 'ConvertToParquet',
    from: 'file',
    with: { columns: { id: 'int', moment: 'timestamptz' } },
  },
  day: {
    use: 'QuerySQL',
    from: 'events',
    with: { sql: 'from events where moment >= $start and moment < $end' },
  },
  save: { use: 'PutTable', from: 'day', with: { table: 'log.day', mode: 'replace' } },
};
const EVENTS = 'id,moment\n1,2024-01-10 02:00:00\n2,2024-01-11 02:00:00\n';

test("version 2's SQL is in the flow's zone and version 1's in UTC, in runs and previews", async () => {
  const project = await createProject({ files: { 'events.csv': EVENTS } });
  onTestFinished(project.close);
  const server = await project.serve();
  const date = '2024-01-10';
  for (const [version, row] of [
    [1, [1, '2024-01-10 02:00:00+00']],
    [2, [2, '2024-01-11 02:00:00+00']],
  ]) {
    const source = flowFile('day', NODES, { version, timezone: 'America/New_York' });
    const preview = await server.post('/drafts/preview', { source, node: 'day', date });
    expect(preview.rows.rows).toEqual([row]);
    project.write('day.flow.yaml', source);
    await server.finished(await server.post('/flows/day/runs', { date }));
    expect((await server.post('/query', { sql: 'from log.day' })).rows).toEqual([row]);
  }
});
