import { afterAll, beforeAll, expect } from 'vitest';
import { expectAccessible } from './support/axe.ts';
import { test } from './support/browser.ts';
import { button, openEditor, saveAndRun, savedSource } from './support/editor.ts';
import { GOOD, HEADER_ONLY, type Loads, serveLoads } from './support/loads.ts';
import { expectText, runStatus } from './support/screens.ts';

const STAR = `version: 2
id: star
nodes:
  shops: { use: QuerySQL, with: { sql: from range(2) } }
  sales: { use: QuerySQL, with: { sql: from range(1200) } }
  save_shops: { use: PutTable, from: shops, with: { table: star.shops, mode: replace } }
  save_sales: { use: PutTable, from: sales, with: { table: star.sales, mode: replace } }
`;

let loads: Loads;
beforeAll(async () => {
  loads = await serveLoads({ stock: 'replace', parts: 'replace' }, { 'star.flow.yaml': STAR });
});
afterAll(() => loads?.close());

const changes = (page) => page.getByRole('region', { name: 'Changes to tables' });
const follow = (page, name) => page.getByRole('link', { name, exact: true }).click();

test('a bad file wrecks a table, the run warns, and an undo brings the rows back', async ({
  page,
}) => {
  await loads.load('stock', GOOD);
  const bad = await loads.load('stock', HEADER_ONLY, '2024-03-02');
  await loads.open(page, '/tables/shop.stock?view=rows');
  await page.getByText('Its last write left the table empty').waitFor();
  await page.getByRole('tab', { name: 'History' }).click();
  await page
    .getByRole('row', { name: /is now empty/ })
    .getByText('stock, 2024-03-02')
    .click();

  await expectText(runStatus(page), 'Succeeded, 1 warning');
  expect(page.url()).toContain(bad.id);
  const warnings = page.getByRole('list', { name: 'Warnings of the run' });
  await expectText(warnings, 'shop.stock had 3 rows and is now empty');
  await expectText(changes(page), 'shop.stock: 3 rows removed');
  await button(page, 'Undo').click();
  await expectText(page.getByRole('dialog'), 'shop.stock: 3 rows added');
  await expectAccessible(page);
  await button(page, 'Undo run').click();

  await expectText(runStatus(page), 'Succeeded, undone');
  await expectText(page.getByRole('note'), /^Undone .* by /);
  expect(await button(page, 'Undo').count()).toBe(0);
  await expectAccessible(page);
  await follow(page, 'shop.stock');
  await page.getByRole('row', { name: /Undo of a run/ }).waitFor();
  await page.getByRole('tab', { name: 'Rows' }).click();
  await expectText(page.getByRole('region', { name: 'Sample rows' }), /bolt\s+4\s+nut\s+7/);

  await follow(page, 'Runs');
  await expectText(page.getByRole('row', { name: /stock · 2024-03-02/ }), 'Succeeded, undone');
  await page.goto(`${loads.server.url}/flows/stock?view=history&to=2024-03-02`);
  await page.getByRole('link', { name: '2024-03-02: Succeeded, undone', exact: true }).waitFor();
});

test('a refused undo links to the later run, and goes ahead after that', async ({ page }) => {
  await loads.load('parts', GOOD);
  const first = await loads.load('parts', `${GOOD}pin,1\n`, '2024-03-02');
  const later = await loads.load('parts', `${HEADER_ONLY}cog,2\n`, '2024-03-03');
  await loads.openAs(page, 'operator', `/runs/${first.id}`);
  await button(page, 'Undo').click();
  await expectText(page.getByRole('dialog').getByRole('alert'), 'shop.parts');
  expect(await button(page, 'Undo run').count()).toBe(0);
  await expectAccessible(page);

  await follow(page, 'parts · 2024-03-03');
  await expectText(page.getByRole('heading', { level: 1 }), 'Run for 2024-03-03');
  expect(page.url()).toContain(later.id);
  await button(page, 'Undo').click();
  await button(page, 'Undo run').click();
  await expectText(page.getByRole('note'), 'by operator');

  await page.goBack();
  await button(page, 'Undo').click();
  await button(page, 'Undo run').click();
  await expectText(runStatus(page), 'Succeeded, undone');
  expect((await loads.server.get('/tables/shop.parts')).rows).toBe(3);
});

test('a flow is set to publish together, and its run names both tables', async ({ page }) => {
  const { loginLink: link, url: origin, stop } = loads.server;
  const server = { link, origin, token: new URL(link).searchParams.get('token'), stop };
  await openEditor(page, server, 'star');
  await button(page, 'Flow settings').click();
  await page.getByRole('radio', { name: '(together)' }).check();
  await saveAndRun(page, /^Succeeded$/);
  expect(await savedSource(server, 'star')).toContain('publish: together');
  await expectText(changes(page), 'star.sales: 1,200 rows added');
  await expectText(changes(page), 'star.shops: 2 rows added');

  await button(page, 'Undo').click();
  await expectText(page.getByRole('dialog'), /star\.shops: 2 rows removed.*it is dropped/);
});
