import { afterAll, beforeAll, expect } from 'vitest';
import { expectAccessible } from './support/axe.ts';
import { test } from './support/browser.ts';
import { button } from './support/editor.ts';
import { GOOD, HEADER_ONLY, type Loads, serveLoads } from './support/loads.ts';
import { expectText } from './support/screens.ts';

const ONE = `${HEADER_ONLY}cog,2\n`;

let loads: Loads;
beforeAll(async () => {
  loads = await serveLoads({ stock: 'replace', parts: 'append', tools: 'append' });
});
afterAll(() => loads?.close());

const link = (page, name) => page.getByRole('link', { name, exact: true });
const table = (page, name) => page.getByRole('table', { name, exact: true });
const newest = (page) => table(page, 'Versions').getByRole('row').nth(1);

test('a version can be seen, queried and restored', async ({ page }) => {
  await loads.load('stock', GOOD);
  await loads.load('stock', ONE, '2024-03-02');
  await loads.open(page, '/tables');
  await page.getByText("Each table's history is kept for 7 days").waitFor();
  await page
    .getByRole('row', { name: /shop\.stock/ })
    .getByText('2 versions')
    .click();
  await expectText(newest(page), /^2\s.*Replace\s+stock, 2024-03-02\s+1\s+0\s+3\s+1$/s);
  await expectAccessible(page);

  await link(page, 'Version 1').click();
  await page.reload();
  await expectText(page.getByRole('region', { name: 'Rows of version 1' }), '<b>washer</b>');
  await link(page, 'Query this version').click();
  await expectText(page.getByRole('textbox', { name: 'SQL' }), 'shop."stock@1"');
  await button(page, 'Run').click();
  await expectText(page.getByRole('region', { name: 'Result' }), /bolt\s+4/);

  await page.goBack();
  await button(page, 'Restore this version').click();
  await expectText(page.getByRole('dialog'), /the 3 rows.*are not read again/s);
  await expectAccessible(page);
  await button(page, 'Restore').click();
  await expectText(newest(page), /^3\s.*Restore of version 1.*\s3$/s);
  await page.getByRole('tab', { name: 'Rows' }).click();
  await expectText(page.getByRole('region', { name: 'Sample rows' }), /bolt\s+4/);
});

test('a dropped table comes back, from its page or from the list', async ({ page }) => {
  await loads.load('parts', GOOD);
  await loads.open(page, '/tables/shop.parts');
  const drop = async () => {
    await button(page, 'Drop').click();
    await expectText(page.getByRole('dialog'), 'can be undone for 7 days');
    await button(page, 'Drop table').click();
    await expectText(page.getByRole('note'), /was dropped.*its 3 rows/);
  };
  await drop();
  await expectText(newest(page), /Drop.*No table/s);
  expect(await newest(page).getByRole('link').count()).toBe(0);
  await expectAccessible(page);
  await button(page, 'Bring back shop.parts').click();

  await drop();
  await link(page, 'Tables').first().click();
  await expectText(table(page, 'Dropped tables'), 'shop.parts');
  await expectAccessible(page);
  await button(page, 'Bring back shop.parts').click();
  await expectText(table(page, 'Tables'), /shop\.parts\s+2 columns\s+3\s/);
  await table(page, 'Dropped tables').waitFor({ state: 'detached' });
});

test('a viewer sees history, and no button that would change it', async ({ page }) => {
  await loads.load('tools', GOOD);
  const run = await loads.load('tools', ONE, '2024-03-02');
  const expectNoButtons = async () =>
    expect(await page.getByRole('button', { name: /Undo|Drop|Restore|Bring/ }).count()).toBe(0);

  await loads.openAs(page, 'viewer', `/runs/${run.id}`);
  await link(page, 'shop.tools').waitFor();
  await expectNoButtons();
  await link(page, 'shop.tools').click();
  await link(page, 'Version 1').click();
  await link(page, 'Query this version').waitFor();
  await expectNoButtons();

  await loads.server.request('DELETE', '/tables/shop.tools', {});
  await page.goto(`${loads.server.url}/tables`);
  await link(page, 'shop.tools').waitFor();
  await expectNoButtons();
  await link(page, 'shop.tools').click();
  await expectText(page.getByRole('note'), 'was dropped');
  await expectNoButtons();
});
