import { expect, onTestFinished, test } from 'vitest';
import { flowFile } from '../support/flows.ts';
import { createProject } from '../support/project.ts';

const CONFIG = `version: 1
alerts: { minFreeGigabytes: 0 }
connections:
  shop: { type: http, url: "{{ secrets.SHOP_URL }}" }
`;

test('a flow that loses a secret or a connection alerts, and goes on when it is back', async () => {
  const get = { use: 'InvokeHTTP', when: 'false', with: { connection: 'shop', url: '/' } };
  const flow = flowFile('poll', { get }, { schedule: { cron: '* * * * * *', catchUp: 'latest' } });
  const files = { 'headrace.yaml': CONFIG, 'poll.flow.yaml': flow };
  const project = await createProject({ files });
  onTestFinished(project.close);
  const server = await project.serve('--workers', '0');
  const setSecret = () => server.put('/secrets/SHOP_URL', { value: server.url });
  const state = () => server.get('/flows/poll');
  const alerts = async () => (await server.get('/alerts')).items.map((it) => it.message).sort();
  const ticks = async () => {
    const { items } = await server.get('/flows/poll/skipped-ticks');
    const piled = items.filter((it) => it.reason === 'A run was already waiting');
    return piled.reduce((sum, it) => sum + it.count, 0);
  };
  const ticking = async () => expect.poll(ticks).toBeGreaterThan(await ticks());
  await setSecret();
  await ticking();

  // A broken file leaves its last good version in use, which needs the secret just the same.
  project.write('poll.flow.yaml', `${flow} [`);
  await expect.poll(async () => (await state()).problems).not.toEqual([]);
  await ticking();
  await server.request('DELETE', '/secrets/SHOP_URL');
  await expect.poll(alerts).toEqual([expect.stringMatching(/^poll .*SHOP_URL is not set/)]);
  await setSecret();
  await ticking();

  project.write('headrace.yaml', CONFIG.replace('shop:', 'other:'));
  await expect
    .poll(alerts)
    .toEqual([
      expect.stringContaining('SHOP_URL'),
      expect.stringContaining('no connection "shop"'),
    ]);
});
