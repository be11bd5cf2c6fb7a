import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { flowFile } from '../support/flows.ts';
import { createProject } from '../support/project.ts';

const NOTE = { note: { use: 'LogMessage', with: { message: 'Hello' } } };

let project: Awaited<ReturnType<typeof createProject>>;
let server: Awaited<ReturnType<typeof project.serve>>;

beforeAll(async () => {
  const files = {
    'a.flow.yaml': flowFile('a', NOTE),
    'b.flow.yaml': flowFile('b', NOTE, { name: 'Weekly Sales', after: 'a' }),
    'c.flow.yaml': flowFile('c', NOTE, { description: 'Checks sales' }),
  };
  project = await createProject({ files });
});
afterAll(() => project.close());

test('a command heeds a flow that no longer starts after the one that it runs', async () => {
  await project.run('a', '--date', '2024-01-01');
  project.write('b.flow.yaml', flowFile('b', NOTE, { name: 'Weekly Sales' }));
  await project.run('a', '--date', '2024-01-02');
  server = await project.serve();
  const { items } = await server.get('/history?flow=b');
  expect(items.map((run) => run.date)).toEqual(['2024-01-01']);
});

describe('a server', () => {
  beforeAll(async () => {
    server ??= await project.serve();
  });

  test('lists the flows whole, by page and by search', async () => {
    const found = async (query) => {
      const { items, total } = await server.get(`/flows?${query}`);
      return [items.map((flow) => flow.id).join(), total];
    };
    expect(await found('')).toEqual(['a,b,c', 3]);
    expect(await found('offset=1&limit=1')).toEqual(['b', 3]);
    expect(await found('search=+SALES')).toEqual(['b,c', 2]);
    expect(await found('search=sales&offset=1')).toEqual(['c', 2]);
    expect((await server.get('/flow-names')).items[1]).toEqual({ id: 'b', name: 'Weekly Sales' });
  });

  test('sends a script compressed to those who ask, to be kept', async () => {
    const [script] = /\/assets\/[^"]+\.js/.exec(await (await fetch(server.url)).text());
    const get = (encoding) =>
      fetch(server.url + script, { headers: { 'accept-encoding': encoding } });
    const [packed, plain] = [await get('br, gzip'), await get('identity')];
    expect(Object.fromEntries(packed.headers)).toMatchObject({
      'content-encoding': 'gzip',
      'content-type': expect.stringContaining('javascript'),
      'cache-control': expect.stringContaining('immutable'),
      vary: 'accept-encoding',
    });
    expect(plain.headers.get('content-encoding')).toBeNull();
    expect(await packed.text()).toBe(await plain.text());
  });
});
