import { afterAll, beforeAll, describe, expect } from 'vitest';
import { expectAccessible } from './support/axe.ts';
import { test } from './support/browser.ts';
import {
  button,
  callApi,
  openEditor,
  save,
  saveAndRun,
  savedSource,
  saveState,
} from './support/editor.ts';
import { type ServedProject, serveProject } from './support/project.ts';
import { canvasNode, expectText } from './support/screens.ts';

const flow = (id, version = 1) => `# Kept by hand
version: ${version}
id: ${id}
timezone: Europe/Berlin
params:
  region: { type: string, default: eu }
  how: { type: string, default: append }
nodes:
  rows:
    use: QuerySQL
    with: { sql: select 1 as n }
  adds:
    use: PutTable
    from: rows
    with:
      table: ${id}.log
      mode: append # once a day
  whole:
    use: PutTable
    from: rows
    with:
      table: ${id}.now
${version === 1 ? '' : '      mode: replace\n'}  either:
    use: PutTable
    from: rows
    with:
      table: ${id}.some
      mode: "{{ params.how }}"
`;

let project: ServedProject;
beforeAll(async () => {
  project = await serveProject({});
});
afterAll(() => project?.stop());

/** Each test edits a flow of its own. */
async function open(page, id, version = 1) {
  await project.write(`${id}.flow.yaml`, flow(id, version));
  await expect.poll(() => savedSource(project, id)).toBe(flow(id, version));
  await openEditor(page, project, id);
  await button(page, 'No problems').waitFor();
}

async function addPutTable(page) {
  await canvasNode(page, 'rows').click();
  await button(page, 'Add node').click();
  await page.getByLabel('Find a processor').fill('PutTable');
  await page.keyboard.press('Enter');
  await page.getByRole('region', { name: 'Node put_table' }).waitFor();
}

const modes = (page) => page.getByRole('group', { name: 'Mode' });
const radio = (page, name) => page.getByRole('radio', { name });
const notice = (page) => page.getByRole('status', { name: 'File format' });
const countIn = async (table) =>
  (await callApi(project, '/query', { sql: `from ${table}` })).rows.length;

test('a new PutTable asks what becomes of the rows, and which params count', async ({ page }) => {
  await open(page, 'asks', 2);
  expect(await notice(page).count()).toBe(0);
  await addPutTable(page);
  await page.getByLabel('Table', { exact: true }).fill('asks.more');
  await expectText(modes(page), /What becomes of the rows that the table already has.*Required/s);
  expect(await modes(page).getByRole('radio').count()).toBe(5);
  expect(await modes(page).getByRole('radio', { checked: true }).count()).toBe(0);
  await expectAccessible(page);

  const savedSettings = async () => {
    await save(page);
    return (await savedSource(project, 'asks')).split('asks.more')[1];
  };
  await radio(page, /for the same period/).check();
  expect(await radio(page, "All of the flow's params").isChecked()).toBe(true);
  expect(await savedSettings()).toMatch(/mode: replace-period(?!.*per:)/s);
  await radio(page, 'None of them').check();
  expect(await savedSettings()).toContain('per: []');
  await radio(page, 'Only those that I choose').check();
  await page.getByRole('checkbox', { name: 'region' }).check();
  expect(await savedSettings()).toMatch(/per:\s+(\[|- )region/);
  await button(page, 'No problems').waitFor();
  await expectAccessible(page);
  await page.getByRole('checkbox', { name: 'region' }).uncheck();
  expect(await savedSettings()).toContain('per: []');
  await radio(page, "All of the flow's params").check();
  expect(await savedSettings()).not.toContain('per:');
});

describe('a version 1 flow', () => {
  test('is shown as what it does, and other edits leave it in version 1', async ({ page }) => {
    await open(page, 'shown');
    await expectText(notice(page), 'format version 1');
    await canvasNode(page, 'whole').click();
    expect(await radio(page, /^Delete them all/).isChecked()).toBe(true);
    await canvasNode(page, 'either').click();
    await expectText(page.getByRole('region', { name: 'Node either' }), /^replace-period$/m);
    await button(page, 'Flow settings').click();
    expect(await page.getByLabel('Time zone of SQL').inputValue()).toBe('UTC');
    await expectAccessible(page);
    await canvasNode(page, 'adds').click();
    expect(await radio(page, /for the same period/).isChecked()).toBe(true);
    expect(await radio(page, 'None of them').isChecked()).toBe(true);
    await expectText(saveState(page), /^Saved/);
    await expectAccessible(page);

    await page.getByLabel('Table', { exact: true }).fill('shown.other');
    await save(page);
    expect(await savedSource(project, 'shown')).toBe(flow('shown').replace('.log', '.other'));
  });

  test('is upgraded in one step that can be undone, and does the same', async ({ page }) => {
    await open(page, 'upgraded');
    await button(page, 'Upgrade').click();
    await expectText(notice(page), 'Upgraded to format version 2');
    await page.keyboard.press('ControlOrMeta+z');
    await expectText(saveState(page), /^Saved/);
    await button(page, 'Upgrade').click();
    await save(page);
    await notice(page).waitFor({ state: 'detached' });
    expect(await savedSource(project, 'upgraded')).toMatch(
      /^# Kept by hand\nversion: 2\n.*sqlTimezone: UTC.*mode: replace-period # once a day/s,
    );
    await saveAndRun(page, /^Succeeded$/);
    await page.goBack();
    await saveAndRun(page, /^Succeeded$/);
    for (const it of ['log', 'now', 'some']) expect(await countIn(`upgraded.${it}`)).toBe(1);
  });

  test('keeps every load once the form is told to, or given a template', async ({ page }) => {
    await open(page, 'keeps');
    await canvasNode(page, 'either').click();
    await page.getByLabel('Mode', { exact: true }).fill('{{ params.how }}');
    await expectText(notice(page), 'Upgraded');
    await button(page, 'Undo').click();
    await expectText(saveState(page), /^Saved/);

    await canvasNode(page, 'adds').click();
    await radio(page, /^Keep them all/).check();
    await expectText(notice(page), 'Upgraded');
    expect(await radio(page, 'None of them').count()).toBe(0);
    await expectAccessible(page);
    await saveAndRun(page, /^Succeeded$/);
    await page.goBack();
    await saveAndRun(page, /^Succeeded$/);
    expect(await countIn('keeps.log')).toBe(2);
    for (const it of ['now', 'some']) expect(await countIn(`keeps.${it}`)).toBe(1);
  });

  test('gives no mode to a new PutTable, and no other meaning to a pasted one', async ({
    page,
  }) => {
    await open(page, 'grows');
    await addPutTable(page);
    await expectText(modes(page), 'Required');
    expect(await modes(page).getByRole('radio', { checked: true }).count()).toBe(0);
    await button(page, 'Undo').click();
    await expectText(notice(page), 'format version 1');

    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    const clip = 'nodes: { more: { use: PutTable, with: { table: a.b, mode: append } } }';
    await page.evaluate(`navigator.clipboard.writeText(${JSON.stringify(clip)})`);
    await canvasNode(page, 'rows').click();
    await page.keyboard.press('ControlOrMeta+v');
    await page.getByRole('region', { name: 'Node more' }).waitFor();
    expect(await radio(page, /^Keep them all/).isChecked()).toBe(true);
    await expectText(notice(page), 'Upgraded');
  });
});
