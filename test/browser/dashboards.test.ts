import { afterAll, beforeAll, expect } from 'vitest';
import { BIG_ID, MARKUP, SHOP_FILES } from '../support/dashboards.ts';
import { createProject } from '../support/project.ts';
import { expectAccessible } from './support/axe.ts';
import { test } from './support/browser.ts';
import { button, writeCode } from './support/editor.ts';
import { expectText } from './support/screens.ts';

const FILE = 'shop.dashboard.yaml';
let project: Awaited<ReturnType<typeof createProject>>;
let server: Awaited<ReturnType<typeof project.serve>>;

beforeAll(async () => {
  project = await createProject({ files: SHOP_FILES });
  await project.run('sales');
  server = await project.serve('--workers', '0');
});
afterAll(() => project.close());

const tile = (page, name) => page.getByRole('region', { name, exact: true }).first();

async function open(page) {
  project.write(FILE, SHOP_FILES[FILE]);
  await page.goto(server.loginLink);
  await page.getByRole('link', { name: 'Shop', exact: true }).click();
  await expectText(tile(page, 'Total'), /\d EUR/);
}

test('shows data as it is, keeps filters in the address, and follows its tables', async ({
  page,
}) => {
  await open(page);
  await expectText(tile(page, 'Fixed'), BIG_ID);
  await expectText(tile(page, 'Later'), 'No data yet. Waiting for shop.returns.');
  // The browser is in Berlin, whose clocks skipped this hour.
  await expectText(tile(page, 'Course'), '02:00');
  const pie = page.getByRole('img', { name: 'Share' });
  await expectText(pie, '100%');
  const { width, height } = await pie.boundingBox();
  await pie.hover({ position: { x: width / 2 + 10, y: height * 0.18 } });
  await expectText(pie.locator('strong'), MARKUP);
  expect(await page.locator('#planted').count()).toBe(0);
  await expectAccessible(page);

  await button(page, 'Dates: All').click();
  await page.getByLabel('Last day').fill('2024-03-31');
  await button(page, 'Apply').click();
  await expectText(tile(page, 'Total'), '30 EUR');
  await page.getByRole('combobox', { name: 'Buyer' }).click();
  await page.getByRole('option', { name: BIG_ID }).click();
  await expectText(tile(page, 'Total'), '10 EUR');
  expect(new URL(page.url()).search).toBe(`?dates=..2024-03-31&buyer=${BIG_ID}`);
  await page.reload();
  await expectText(tile(page, 'Total'), '10 EUR');
  await expect.poll(() => page.locator('[aria-busy=true]').count()).toBe(0);

  const fetched = [];
  page.on('request', (it) => fetched.push(/\/tiles\/(\w+)/.exec(it.url())?.[1]));
  await project.run('sales', '--param', 'scale=100');
  await expectText(tile(page, 'Total'), '1,000 EUR');
  await expect.poll(() => fetched.filter(Boolean).sort()).toEqual(['course', 'share', 'total']);
});

test('arranges tiles by mouse and by keyboard, changing no other line', async ({ page }) => {
  await open(page);
  await button(page, 'Edit').click();
  await button(page, 'Move Share').dragTo(tile(page, 'Fixed'));
  await button(page, 'Move Total').focus();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowRight');
  await button(page, 'Resize Total').press('ArrowDown');
  await button(page, 'Resize Fixed').hover();
  const { x, y } = await button(page, 'Resize Fixed').boundingBox();
  await page.mouse.down();
  await page.mouse.move(x - 90, y + 65);
  await page.mouse.up();
  await button(page, 'Remove Later').click();
  await button(page, 'Undo').click();
  await expectAccessible(page);
  await button(page, 'Save').click();
  await button(page, 'Edit').waitFor();

  const order = Object.keys((await server.get('/dashboards/shop')).tiles);
  expect(order.slice(0, 3)).toEqual(['share', 'fixed', 'total']);
  const before = SHOP_FILES[FILE].split('\n');
  expect(
    project
      .read(FILE)
      .split('\n')
      .filter((line) => !before.includes(line)),
  ).toEqual([expect.stringMatching(/^ {2}fixed: .*, size: \[2, 3\] }$/), '    size: [3, 3]']);
});

test('a failing tile fails alone, and a stale save is refused', async ({ page, problems }) => {
  await open(page);
  await button(page, 'Edit').click();
  await button(page, 'Remove Later').click();
  const theirs = SHOP_FILES[FILE].replace('where buyer = 7', 'where buyr = 7');
  project.write(FILE, theirs);
  await button(page, 'Save').click();
  await expectText(page.getByRole('alert'), `${FILE} has changed since you opened it`);
  expect(project.read(FILE)).toBe(theirs);
  await button(page, 'Take theirs').click();
  await expectText(tile(page, 'Share'), 'no column "buyr"');
  await expectText(tile(page, 'Total'), /\d EUR/);
  expect(problems.splice(0).filter((it) => !/status of 40[09]/.test(it))).toEqual([]);
});

test('creates a dashboard with a filter and a tile, and deletes it', async ({ page }) => {
  await page.goto(server.loginLink);
  await page.getByRole('link', { name: 'Dashboards' }).click();
  await button(page, 'New dashboard').click();
  await page.getByLabel('Name').fill('Top shops');
  await page.keyboard.press('Enter');
  await button(page, 'Edit').click();
  await button(page, 'Add filter').click();
  await page.getByLabel('Name in SQL').fill('word');
  await page.getByLabel('Kind').selectOption('Text');
  await button(page, 'Add').click();
  await button(page, 'Add tile').click();
  await page.getByLabel('Title', { exact: true }).fill('By shop');
  const sql = 'select shop, amount from shop.sales where $word is null or shop = $word';
  await writeCode(page, 'SQL', sql);
  await expectText(page.getByRole('img', { name: 'Preview' }), 'North');
  await expectAccessible(page);
  await button(page, 'Add').click();
  await button(page, 'Save').click();
  await button(page, 'Edit').waitFor();
  expect(project.read('top-shops.dashboard.yaml')).toBe(`version: 1
id: top-shops
name: Top shops
filters:
  word:
    type: text
tiles:
  by-shop:
    type: bar
    title: By shop
    x: shop
    y: amount
    sql: ${sql}
`);
  await page.getByRole('textbox', { name: 'Word' }).fill('West');
  await expectText(tile(page, 'By shop'), 'No rows match.');

  await button(page, 'More actions').click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await button(page, 'Delete').click();
  await page.getByRole('link', { name: 'Shop', exact: true }).waitFor();
  expect(() => project.read('top-shops.dashboard.yaml')).toThrow('ENOENT');
});

test('makes a tile of a query in the console', async ({ page }) => {
  project.write(FILE, SHOP_FILES[FILE]);
  await page.goto(server.loginLink);
  await page.goto(`${server.url}/sql`);
  await writeCode(page, 'SQL', 'select shop, amount from shop.sales');
  await button(page, 'Run').click();
  await button(page, 'Add to dashboard').click();
  await page.getByLabel('Title', { exact: true }).fill('Amounts');
  await button(page, 'Add tile').click();
  await expectText(tile(page, 'Amounts'), 'North');
  expect(project.read(FILE)).toContain(`${SHOP_FILES[FILE]}  amounts:\n    type: bar\n`);
});
