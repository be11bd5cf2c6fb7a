import { expect, onTestFinished } from 'vitest';
import { serve } from '../../packages/processors/test/http-server.ts';
import { flowFile } from '../support/flows.ts';
import { freePort } from '../support/ports.ts';
import { createProject } from '../support/project.ts';
import { expectAccessible } from './support/axe.ts';
import { test } from './support/browser.ts';

test('a connection that is not set up holds its flow, until it is edited and tested', async ({
  page,
}) => {
  const config =
    'version: 1\nconnections:\n  # Ours\n  shop:\n    type: http\n    url: ${SHOP_URL}\n';
  const nodes = { a: { use: 'InvokeHTTP', with: { connection: 'shop', url: '/' } } };
  const project = await createProject({
    files: {
      'headrace.yaml': config,
      'a.flow.yaml': flowFile('a', nodes, { schedule: { cron: '0 0 1 1 *' } }),
    },
  });
  onTestFinished(project.close);
  const [server, shop] = await Promise.all([project.serve('--workers', '0'), serve(() => [])]);
  expect(await server.get('/flows/a')).toMatchObject({
    nextTick: null,
    held: expect.stringContaining('SHOP_URL'),
  });

  await page.goto(server.loginLink);
  await page.getByRole('link', { name: 'Settings' }).click();
  await page.getByText('Not set up: the environment variable SHOP_URL is not set').waitFor();
  await page.getByRole('link', { name: 'shop' }).click();
  const tryOut = async (url, outcome) => {
    await page.getByLabel(/^URL/).first().fill(url);
    await page.getByRole('button', { name: 'Test' }).click();
    await page.getByText(outcome).waitFor();
  };
  const closed = `127.0.0.1:${await freePort()}`;
  await tryOut(`http://${closed}`, `ECONNREFUSED ${closed}`);
  await tryOut(shop.url, `${new URL(shop.url).host} answered`);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByText('Set up', { exact: true }).waitFor();
  expect(project.read('headrace.yaml')).toBe(config.replace('${SHOP_URL}', shop.url));
  expect(await server.get('/flows/a')).toMatchObject({ nextTick: expect.any(String), held: null });
});
