import { afterAll, beforeAll, expect } from 'vitest';
import { expectAccessible } from './support/axe.ts';
import { test } from './support/browser.ts';
import { button, callApi, openEditor, saveAndRun, writeCode } from './support/editor.ts';
import { type ServedProject, serveProject } from './support/project.ts';
import { canvasNode, expectText, runStatus } from './support/screens.ts';

const STOCK = `version: 2
id: stock
name: Stock
nodes:
  items:
    use: QuerySQL
    with: { sql: from range(3) }
  save:
    use: PutTable
    from: items
    with: { table: shop.stock, mode: replace }
`;
const PARTS = `version: 1
id: parts
nodes:
  items:
    use: QuerySQL
    with: { sql: "select $date as day, 1 as n" }
  save:
    use: PutTable
    from: items
    with: { table: shop.parts, partitionBy: [day] }
`;
const EMPTIED = 'shop.stock had 3 rows and is now empty';

let project: ServedProject;
beforeAll(async () => {
  project = await serveProject({ 'stock.flow.yaml': STOCK, 'parts.flow.yaml': PARTS });
});
afterAll(() => project?.stop());

const list = (page, name) => page.getByRole('list', { name, exact: true });

test("a run's warning shows wherever the run does, and leads to its node", async ({ page }) => {
  const clean = await callApi(project, '/flows/stock/runs', { date: '2024-03-01' });
  await expect
    .poll(async () => (await callApi(project, `/runs/${clean.id}`)).status)
    .toBe('succeeded');
  const { date } = clean;
  await openEditor(page, project, 'stock');
  await canvasNode(page, 'items').click();
  await writeCode(page, 'SQL', 'from range(0)');
  await saveAndRun(page, /^Succeeded, 1 warning$/);

  await expectText(list(page, 'Warnings of the run'), /is now empty.*nodes\.NAME\.rows > 0$/s);
  await expectText(canvasNode(page, 'save'), '1 warning');
  expect(await canvasNode(page, 'items').innerText()).not.toContain('warning');
  expect(await list(page, 'Warnings of the node').count()).toBe(0);
  await list(page, 'Warnings of the run').getByRole('button', { name: 'save' }).click();
  await expectText(page.getByRole('region', { name: 'Node save' }), EMPTIED);
  await page.getByRole('radio', { name: /^save Succeeded, 1 warning/, checked: true }).waitFor();
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Stock', exact: true }).click();
  await expectText(page.getByRole('table'), /Succeeded, 1 warning.*now empty.*Succeeded\s/s);
  await expectText(canvasNode(page, 'save'), '1 warning');
  await expectAccessible(page);

  await page.getByRole('tab', { name: 'History' }).click();
  await page.getByRole('link', { name: `${date}: Succeeded, 1 warning`, exact: true }).waitFor();
  const cell = (node) => page.getByRole('link', { name: `${node}, ${date}` });
  expect(await cell('items').getAttribute('aria-label')).not.toContain('warning');
  expect(await cell('save').getAttribute('aria-label')).toContain('1 warning');
  expect(await cell('items').locator('svg').count()).toBe(0);
  expect(await cell('save').locator('svg').count()).toBe(1);
  await expectAccessible(page);
  await cell('save').click();
  await expectText(list(page, 'Warnings of the node'), EMPTIED);

  await page.goto(`${project.origin}/flows`);
  await expectText(page.getByRole('row', { name: /Stock/ }), 'Succeeded, 1 warning');
  const icon = (name) => page.getByRole('link', { name, exact: true }).locator('svg').innerHTML();
  expect(await icon(`${date}: Succeeded, 1 warning`)).not.toBe(await icon(`${date}: Succeeded`));
  await expectAccessible(page);

  await page.goto(`${project.origin}/runs`);
  await expectText(page.getByRole('table'), /Succeeded, 1 warning.*save: shop\.stock had/s);
  await expectAccessible(page);

  await page.goto(`${project.origin}/workers`);
  await expectText(page.getByRole('row', { name: /Warning/ }), EMPTIED);
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Warning' }).click();
  await expectText(runStatus(page), '1 warning');
});

test('markup in a warning stays text, and a failed run is still a failure', async ({ page }) => {
  const run = await callApi(project, '/flows/parts/runs', {});
  const message = '<img src="x"> <b>bold</b> & `ticks`';
  await page.route(`**/api/runs/${run.id}`, async (route) => {
    const real = await (await route.fetch()).json();
    const warnings = ['items', 'save'].map((node) => ({ node, message }));
    await route.fulfill({ json: { ...real, status: 'failed', warnings } });
  });
  await page.goto(project.link);
  await page.goto(`${project.origin}/runs/${run.id}`);
  await expectText(runStatus(page), 'Failed, 2 warnings');
  await expectText(list(page, 'Warnings of the run'), message);
  await expectText(list(page, 'Warnings of the node'), message);
  await page.unrouteAll({ behavior: 'wait' });
});

test("a draft's warning is told from a problem, and stops nothing", async ({ page }) => {
  await openEditor(page, project, 'parts');
  await expectText(canvasNode(page, 'save'), '1 warning');
  await button(page, 'No problems, 1 warning').click();
  await list(page, 'Problems')
    .getByRole('button', { name: /^Warning save/ })
    .click();
  await expectText(list(page, 'Warnings of the node'), 'each run replaces the whole table');
  await expectAccessible(page);

  await button(page, 'YAML').click();
  await writeCode(page, 'YAML', PARTS.replace('1 as n', 'nothing'));
  await button(page, '1 problem, 1 warning').waitFor();
  await expectText(list(page, 'Problems'), /^Problem\s+items.*Warning\s+save/s);
  await expectText(page.locator('.cm-lintRange-warning'), /^partitionBy$/);
  await page.locator('.cm-lintRange-error').first().waitFor();
  await expectAccessible(page);

  await writeCode(page, 'YAML', PARTS.replace('1 as n', '2 as n'));
  await button(page, 'No problems, 1 warning').waitFor();
  await saveAndRun(page, /^Succeeded$/);
});
