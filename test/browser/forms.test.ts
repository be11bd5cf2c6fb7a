import { afterAll, beforeAll, expect } from 'vitest';
import { test } from './support/browser.ts';
import { type ServedProject, serveProject } from './support/project.ts';
import { expectText } from './support/screens.ts';

const FILES = `  file: { use: GetFile, with: { path: sales.csv } }
  sales: { use: ConvertToParquet, from: file }
`;
const DECLARED = `  file: { use: GetFile, with: { path: sales.csv } }
  sales:
    use: ConvertToParquet
    from: file
    with:
      columns:
        shp: text # as the till names it
        amount: double
`;
const FLOWS = {
  http: '  fetch: { use: InvokeHTTP }\n',
  columns: DECLARED,
  sql: `${DECLARED}  totals: { use: QuerySQL, from: sales }\n`,
  checks: `${DECLARED}  check: { use: CheckRows, from: sales }\n`,
  preview: `${FILES}  save: { use: PutTable, from: sales }\n`,
  options: FILES,
  upload: FILES,
  schedule: FILES,
};
const textOf = (id) => `version: 1\nid: ${id}\nnodes:\n${FLOWS[id]}`;

let project: ServedProject;
beforeAll(async () => {
  project = await serveProject({
    'sales.csv': 'shop,amount\nnorth,2\n<b>south</b>,\n',
    ...Object.fromEntries(Object.keys(FLOWS).map((id) => [`${id}.flow.yaml`, textOf(id)])),
  });
});
afterAll(() => project.stop());

/** Opens a flow in the editor, and gives the panel of one node or else of the flow. */
async function edit(page, flow, node = undefined) {
  await page.goto(project.link);
  await page.goto(`${project.origin}/flows/${flow}/edit${node ? `?node=${node}` : ''}`);
  if (!node) await page.getByRole('button', { name: /settings$/i }).click();
  return page.getByRole('region', { name: node ? `Node ${node}` : 'Flow settings', exact: true });
}

/** Saves, and gives the text of the file. */
async function saved(page, flow) {
  const url = `${project.origin}/api/flows/${flow}/source`;
  const read = async () => (await (await page.request.get(url)).json()).source;
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect.poll(read).not.toBe(textOf(flow));
  return read();
}

test('keeps every key that is typed, completes a template and shows its value', async ({
  page,
}) => {
  const panel = await edit(page, 'http', 'fetch');
  await expectText(panel, 'Required');
  await panel.getByLabel('URL', { exact: true }).click();
  await page.keyboard.type('http://127.0.0.1/a: b #c/{{ da');
  await page.getByRole('option', { name: 'date', exact: true }).click();
  await expectText(panel, /a: b #c\/\d{4}-\d\d-\d\d/);

  await panel.getByRole('button', { name: 'Add to Query' }).click();
  await page.keyboard.type('limit');
  await page.keyboard.press('Tab');
  await page.keyboard.type('1.50');
  await panel.getByLabel('Paging', { exact: true }).selectOption('cursor');
  await panel.getByLabel('Path', { exact: true }).pressSequentially('meta.next');
  const text = await saved(page, 'http');
  expect(text).toMatch(/url: .http:\/\/127.0.0.1\/a: b #c\/\{\{ date \}\}/);
  expect(text).toMatch(/limit: .1\.50./);
  expect(text).toMatch(/type: cursor,?\s+path: meta.next/);
});

test('renames a declared column where it stands, and refuses a name in use', async ({ page }) => {
  const panel = await edit(page, 'columns', 'sales');
  await panel.getByLabel('Columns 2 name').fill('shp');
  await expectText(panel, 'Already in use');
  await panel.getByLabel('Columns 1 name').clear();
  await page.keyboard.type('shop');
  expect(await saved(page, 'columns')).toContain(DECLARED.replace('shp', 'shop'));
});

test("underlines a misspelled column, and completes the input's", async ({ page }) => {
  const panel = await edit(page, 'sql', 'totals');
  await panel.getByRole('textbox', { name: 'SQL' }).click();
  await page.keyboard.type('from sales \nselect amuont');
  await expectText(panel.locator('.cm-lintRange-error'), /^amuont$/);
  await expectText(panel, 'Did you mean "amount"?');

  for (const _ of 'uont') await page.keyboard.press('Backspace');
  await page.keyboard.type('o');
  await page.getByRole('option', { name: 'amount' }).click();
  await panel.getByRole('tab', { name: 'Columns' }).click();
  await expectText(panel.getByRole('region', { name: 'Output' }), /amount\s+DOUBLE/);
  expect(await saved(page, 'sql')).toMatch(/from sales (\n\s+|\\n)select amount/);
});

test('builds a list of checks', async ({ page }) => {
  const panel = await edit(page, 'checks', 'check');
  await panel.getByRole('button', { name: 'Add to Checks' }).click();
  await panel.getByLabel('Not null', { exact: true }).click();
  await page.getByRole('option', { name: 'amount' }).click();
  await page.keyboard.press('Tab');
  await panel.getByRole('button', { name: 'Add to Checks' }).click();
  await panel.getByLabel('Checks 2 kind').selectOption('Row count');
  await panel.getByLabel('Min', { exact: true }).pressSequentially('10');
  await panel.getByRole('button', { name: 'Move up: Checks 2' }).click();
  expect(await saved(page, 'checks')).toMatch(/rowCount:[\s{]+min: 10\b.*notNull:[\s[-]+amount/s);
});

test('holds a timeout back until it has its unit', async ({ page }) => {
  const panel = await edit(page, 'options', 'sales');
  await panel.getByRole('tab', { name: 'Run options' }).click();
  await panel.getByLabel('Timeout').pressSequentially('15');
  await expectText(panel, /duration with its unit.*Not applied yet/);
  await page.keyboard.type('m');
  expect(await saved(page, 'options')).toContain('timeout: 15m');
});

test('says a schedule in words, with the date that each tick is about', async ({ page }) => {
  await page.clock.setFixedTime('2024-03-30T00:00Z');
  const panel = await edit(page, 'schedule');
  await panel.getByLabel('Time zone').pressSequentially('Europe/Berlin');
  await panel.getByRole('tab', { name: 'Schedule' }).click();
  await panel.getByLabel('Cron').pressSequentially('30 12 * * *');
  await panel.getByLabel('Lag').fill('2');
  await expectText(panel.getByRole('table'), /Every day at 12:30/);
  await expectText(panel.getByRole('table'), /Mar 31, 2024, 12:30 GMT\+2\s+2024-03-29/);
  expect(await panel.locator('tbody tr').count()).toBe(5);
  expect(await saved(page, 'schedule')).toMatch(/cron: .?30 12 \* \* \*/);
});

test('previews what a node with side effects would get, and learns its columns', async ({
  page,
}) => {
  const panel = await edit(page, 'preview', 'save');
  await page.getByRole('button', { name: 'Data preview' }).click();
  await page.getByRole('button', { name: 'Preview save' }).click();
  const preview = page.getByRole('region', { name: 'Preview of save' });
  await expectText(preview, /was not run.*BIGINT\s+1 null.*<b>south<\/b>/s);
  await panel.getByRole('tab', { name: 'Columns' }).click();
  await expectText(panel, "2 columns, from the last preview's sample");
});

test('uploads a file, asking before it replaces one, and says how it is read', async ({
  page,
  problems,
}) => {
  const panel = await edit(page, 'upload', 'file');
  await page.request.put(`${project.origin}/api/files/uploads%2Ftill.csv`, {
    data: 'old',
    headers: { origin: project.origin },
  });
  const buffer = Buffer.from('Till 4\nshop;amount\nnorth;2,5\n');
  await panel
    .locator('input[type=file]')
    .setInputFiles({ name: 'till.csv', mimeType: 'text/csv', buffer });
  await panel.getByRole('button', { name: 'Replace it' }).click();
  expect(problems.splice(0)).toEqual([expect.stringContaining('409')]);
  await expect
    .poll(() => panel.getByLabel('Path', { exact: true }).inputValue())
    .toBe('uploads/till.csv');
  expect(await saved(page, 'upload')).toContain('path: uploads/till.csv');

  await edit(page, 'upload', 'sales');
  await page.getByRole('button', { name: 'Data preview' }).click();
  await page.getByRole('button', { name: 'Preview sales' }).click();
  await expectText(
    page.getByRole('region', { name: 'Preview of sales' }),
    'semicolon as delimiter, header on line 2, decimal comma',
  );
});
