import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { test } from './support/browser.ts';
import { canvasNode, expectText, runStatus } from './support/screens.ts';
import { startServer } from './support/server.ts';

const checkout = join(import.meta.dirname, '../..');

test('after npm start, the printed link leads to a run of nyc-speeds with row counts', async ({
  page,
}) => {
  const data = await mkdtemp(join(tmpdir(), 'headrace-demo-'));
  onTestFinished(() => rm(data, { recursive: true, force: true }));
  const demo = await startServer('npm', ['start', '--', '--port', '0', '--data', data], checkout);
  onTestFinished(demo.stop);

  await page.goto(demo.link);
  const row = page.getByRole('row').filter({ has: page.getByText('nyc-speeds', { exact: true }) });
  await expectText(row, 'Every day at 12:00');
  expect(page.url()).not.toContain(demo.token);

  await row.getByRole('button', { name: 'Run' }).click();
  await page.getByRole('button', { name: 'Start run' }).click();
  const status = () => runStatus(page).innerText();
  await expect.poll(status, { timeout: 120_000, interval: 250 }).not.toMatch(/Queued|Running/);
  expect(await status(), await page.getByRole('main').innerText()).toBe('Succeeded');
  await expectText(page.getByRole('main'), 'Simulated data');

  const id = new URL(page.url()).pathname.split('/').at(-1);
  const { tasks } = await (await page.request.get(`${demo.origin}/api/runs/${id}`)).json();
  const counted = tasks.filter(({ rows }) => rows > 10_000);
  expect(counted.length).toBeGreaterThan(1);
  for (const { node, rows } of counted) {
    await expectText(canvasNode(page, node), `${rows.toLocaleString('en-US')} rows`);
  }

  await page.goto(demo.origin);
  await page.getByRole('link', { name: 'NYC traffic', exact: true }).click();
  await expectText(page.getByRole('region', { name: 'Mean speed by borough' }), /Manhattan/);
  await expect.poll(() => page.locator('[aria-busy=true]').count()).toBe(0);
  expect(await page.getByRole('alert').allInnerTexts()).toEqual([]);

  await page.close();
  await demo.stop();
  await expect(fetch(`${demo.origin}/healthz`)).rejects.toThrow('fetch failed');
}, 240_000);
