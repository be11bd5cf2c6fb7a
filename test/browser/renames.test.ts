import pg from 'pg';
import { afterAll, beforeAll, expect } from 'vitest';
import { createDatabase } from '../support/project.ts';
import { expectAccessible } from './support/axe.ts';
import { test } from './support/browser.ts';
import { button, callApi, openEditor, saveAndRun, savedSource } from './support/editor.ts';
import { type ServedProject, serveProject } from './support/project.ts';
import { canvasNode, expectText, runStatus, startRun } from './support/screens.ts';

const ORDERS = `version: 2
id: orders
nodes:
  read:
    use: QueryDatabase
    with: { connection: shop, sql: select id from orders, incremental: id }
  save:
    use: PutTable
    from: read
    with: { table: shop.orders, mode: append }
`;
const daily = (id, rest = '') => `version: 1
id: ${id}
${rest}nodes:
  rows:
    use: QuerySQL
    with: { sql: select 1 as id }
  save:
    use: PutTable
    from: rows
    with: { table: shop.${id}, mode: append }
`;
const CALLER = `version: 2
id: caller
nodes:
  call: { use: RunFlow, with: { flow: called } }
`;

let project: ServedProject;
let shop: pg.Client;
beforeAll(async () => {
  const url = await createDatabase();
  shop = new pg.Client(url);
  await shop.connect();
  await shop.query('create table orders as select generate_series(1, 2) as id');
  const { host, port, user, password, database } = shop;
  const connections = { shop: { type: 'postgres', host, port, user, password, database } };
  project = await serveProject({
    'headrace.yaml': JSON.stringify({ version: 1, connections }),
    'orders.flow.yaml': ORDERS,
    'daily.flow.yaml': daily('daily'),
    'called.flow.yaml': daily('called'),
    'caller.flow.yaml': CALLER,
    'before.flow.yaml': daily('before', 'schedule: { cron: "0 0 1 1 *" }\n'),
  });
});
afterAll(() => Promise.all([project?.stop(), shop?.end()]));

const idsIn = async (table) =>
  (await callApi(project, '/query', { sql: `from ${table} order by id` })).rows.flat();

async function runThenEdit(page, flow) {
  await openEditor(page, project, flow);
  await saveAndRun(page, /^Succeeded$/);
  await page.goBack();
}

async function rename(page, from, to) {
  await canvasNode(page, from).click();
  await page.getByLabel('Node name').fill(to);
  await page.keyboard.press('Enter');
  await canvasNode(page, to).waitFor();
}

test('a renamed reader goes on from its position', async ({ page }) => {
  await runThenEdit(page, 'orders');
  await rename(page, 'read', 'fresh');
  await rename(page, 'fresh', 'new_orders');
  await page.getByRole('tab', { name: 'Run options' }).click();
  expect(await page.getByLabel('Renamed from').inputValue()).toBe('read');
  await page.getByLabel('Renamed from').scrollIntoViewIfNeeded();
  await expectAccessible(page);
  await shop.query('insert into orders values (3)');
  await saveAndRun(page, /^Succeeded$/);
  expect(await idsIn('shop.orders')).toEqual([1, 2, 3]);
});

test('a renamed writer replaces the load that it added under its old name', async ({ page }) => {
  await runThenEdit(page, 'daily');
  await rename(page, 'rows', 'today');
  await rename(page, 'save', 'store');
  await saveAndRun(page, /^Succeeded$/);
  expect(await idsIn('shop.daily')).toEqual([1]);
  const source = await savedSource(project, 'daily');
  expect(source.match(/(renamedFrom|version): .*/g)).toEqual(['version: 1', 'renamedFrom: save']);

  await page.goBack();
  await rename(page, 'store', 'save');
  await saveAndRun(page, /^Succeeded$/);
  expect(await idsIn('shop.daily')).toEqual([1]);
  expect(await savedSource(project, 'daily')).not.toContain('renamedFrom');
});

test('a renamed caller replaces what its calls added', async ({ page }) => {
  await runThenEdit(page, 'caller');
  await rename(page, 'call', 'load');
  await saveAndRun(page, /^Succeeded$/);
  expect(await idsIn('shop.called')).toEqual([1]);
});

test('the pages of a renamed flow have its runs, and it stays paused', async ({ page }) => {
  await page.goto(project.link);
  await page.goto(`${project.origin}/flows/before`);
  await button(page, 'Pause flow').click();
  await startRun(page, 'before');
  await expectText(runStatus(page), 'Succeeded');
  await page.getByRole('link', { name: 'before', exact: true }).click();
  await button(page, 'Actions for before').click();
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await expectText(page.getByRole('dialog'), 'Its runs, schedule, positions and loads follow it');
  await page.getByRole('textbox', { name: 'Name' }).fill('after');
  await page.getByRole('textbox', { name: 'Id' }).fill('after');
  await expectAccessible(page);
  await button(page, 'Rename').click();
  await page.waitForURL('**/flows/after');
  await button(page, 'Resume flow').waitFor();

  await page.getByRole('table', { name: 'Latest runs' }).getByRole('link').click();
  await page.locator('a[href="/flows/after"]').waitFor();
  const first = page.url();
  await button(page, 'Run again').click();
  await page.getByRole('menuitem', { name: /newest version/ }).click();
  await page.waitForURL((url) => url.href !== first);
  await page.getByRole('link', { name: 'an earlier run' }).waitFor();
  await expectText(runStatus(page), /^Succeeded$/);
  expect(await idsIn('shop.before')).toEqual([1]);
});
