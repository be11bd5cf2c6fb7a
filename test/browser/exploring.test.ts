import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect } from 'vitest';
import { createProject } from '../support/project.ts';
import { SHOP_FILES } from '../support/shop.ts';
import { expectAccessible } from './support/axe.ts';
import { test } from './support/browser.ts';
import { writeCode } from './support/editor.ts';
import { expectText } from './support/screens.ts';

let project: Awaited<ReturnType<typeof createProject>>;
let server: Awaited<ReturnType<typeof project.serve>>;
let run: { id: string };
beforeAll(async () => {
  project = await createProject({ files: SHOP_FILES });
  server = await project.serve();
  run = await project.run('load', '--date', '2024-03-01');
});
afterAll(() => project?.close());
test.beforeEach(async ({ page }) => {
  await page.goto(server.loginLink);
});

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const openTab = (page, name) => page.getByRole('tab', { name }).click();
const follow = (page, name) => page.getByRole('link', { name, exact: true }).click();

test('a table leads to its profile, its lineage and the run that wrote it', async ({ page }) => {
  await follow(page, 'Tables');
  await follow(page, 'shop.sales');
  await expectText(page.getByRole('row', { name: /^shop/ }), /25%.*north\s*50%/s);
  await expectAccessible(page);
  await openTab(page, 'Lineage');
  await page.getByRole('link', { name: 'sales Dashboard' }).waitFor();
  await expectAccessible(page);
  await follow(page, 'load Flow');
  await page.waitForURL(/flows\/load/);
  await page.goBack();
  await openTab(page, 'Partitions');
  await page.getByRole('row', { name: 'day=2024-03-01' }).getByRole('link').click();
  await expect.poll(() => page.url()).toContain(`/runs/${run.id}?node=save`);
});

test('the console runs, downloads, cancels and remembers', async ({ page, problems }) => {
  await page.goto(`${server.url}/tables/shop.sales`);
  await follow(page, 'Query');
  const editor = page.getByRole('textbox', { name: 'SQL' });
  const result = page.getByRole('region', { name: 'Result' });
  const runSql = async (sql) => {
    await writeCode(page, 'SQL', sql);
    await editor.press('ControlOrMeta+Enter');
  };
  await press(page, 'Run');
  // That time does not exist in the browser's zone, where the clocks went forward over it.
  await expectText(result, /9007199254740994\s+1\.50\s+north\s+2021-03-28 02:30:00/);
  await expectAccessible(page);
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, 'Download CSV')]);
  expect(readFileSync(await file.path(), 'utf8')).toContain(",3.00,'=1+1,");

  await runSql('select sum(hash(range)) from range(1000000000000)');
  await press(page, 'Cancel');
  await page.getByText('Cancelled').waitFor();

  await runSql('select amuont from shop.sales');
  await expectText(page.getByRole('alert'), 'Did you mean "amount"?');
  await expectText(page.locator('.cm-lintRange-error'), 'amuont');
  expect(problems.splice(0)).toEqual([expect.stringContaining('400')]);

  await writeCode(page, 'SQL', 'from shop.sales where ');
  await editor.pressSequentially('amo');
  await page.getByRole('option', { name: 'amount' }).waitFor();

  await runSql('from range(50000)');
  await page.getByText('The first 10,000 rows').waitFor();
  expect(await result.getByRole('row').count()).toBeLessThan(60);

  await page.reload();
  await openTab(page, 'History');
  await page.getByRole('button', { name: 'amuont' }).click();
  await expectText(editor, 'select amuont from shop.sales');
});
