import { readFile } from 'node:fs/promises';
import { afterAll, beforeAll, describe, expect } from 'vitest';
import { expectAccessible } from './support/axe.ts';
import { test } from './support/browser.ts';
import {
  button,
  callApi,
  centreOf,
  drag,
  expectEdges,
  handle,
  openEditor,
  save,
  savedSource,
  saveState,
  writeCode,
} from './support/editor.ts';
import { type ServedProject, serveProject } from './support/project.ts';
import { canvasNode, expectText } from './support/screens.ts';

const flow = (id) => `# Kept by hand
version: 1
id: ${id}
description: Numbers
timezone: UTC
period: day
nodes:
  one:
    use: QuerySQL
    with: { sql: select 1 as n }   # the start
  two:
    use: QuerySQL
    from: one
    with: { sql: { file: two.sql } }
  spare:
    use: QuerySQL
    with: { sql: select 3 as n }
  file: { use: GetFile, with: { path: two.sql } }
layout:
  one: [0, 0]
  two: [300, 0]
  spare: [300, 160]
  file: [0, 160]
`;

let project: ServedProject;
beforeAll(async () => {
  project = await serveProject({ 'two.sql': 'select n + 1 as n from one\n' });
});
afterAll(() => project?.stop());

/** Each test edits a flow of its own. */
async function open(page, id) {
  await project.write(`${id}.flow.yaml`, flow(id));
  await expect.poll(() => savedSource(project, id)).toBe(flow(id));
  await openEditor(page, project, id);
  await expectEdges(page, 'two reads one');
  await button(page, 'No problems').waitFor();
}

async function editSql(page, node, sql) {
  await canvasNode(page, node).click();
  await writeCode(page, 'SQL', sql);
  await expectText(saveState(page), 'Unsaved');
}

describe('the canvas', () => {
  test('draws, moves and deletes edges, and says why it refuses one', async ({ page }) => {
    await open(page, 'edges');
    await drag(page, handle(page, 'two'), handle(page, 'one', ':in'));
    await expectText(page.getByRole('alert'), 'cycle: one → two → one');
    await drag(page, handle(page, 'file'), canvasNode(page, 'spare'));
    await expectText(page.getByRole('alert'), 'Put a ConvertToParquet between them');
    await expectText(saveState(page), 'Saved');

    await drag(page, page.locator('.react-flow__edgeupdater-target'), canvasNode(page, 'spare'));
    await expectEdges(page, 'spare reads one');
    await expectText(canvasNode(page, 'two'), '1 problem');
    await drag(page, handle(page, 'file', ':after'), canvasNode(page, 'two'));
    await expectEdges(page, 'spare reads one', 'two waits for file');

    await page.getByLabel('spare reads one').focus();
    await page.keyboard.press('Enter');
    await button(page, 'Delete this edge').click();
    await save(page);
    expect(await savedSource(project, 'edges')).toBe(
      flow('edges').replace('from: one', 'after: file'),
    );
  });

  test('moves and deletes several nodes, with undo and redo', async ({ page }) => {
    await open(page, 'several');
    const [two, spare] = [
      await centreOf(canvasNode(page, 'two')),
      await centreOf(canvasNode(page, 'spare')),
    ];
    await page.keyboard.down('Shift');
    await drag(page, { x: two.x + 160, y: two.y - 80 }, spare);
    await page.keyboard.up('Shift');
    await page.getByText('2 nodes selected').waitFor();
    await drag(page, two, { x: two.x + 103, y: two.y + 3 });
    await save(page);
    expect(await savedSource(project, 'several')).toMatch(
      /two: \[(400|404), \d\]\n {2}spare: \[\1, 16\d\]/,
    );

    await page.keyboard.press('Delete');
    await expectEdges(page);
    await page.keyboard.press('ControlOrMeta+z');
    await expectEdges(page, 'two reads one');
    await page.keyboard.press('ControlOrMeta+Shift+z');
    await save(page);
    expect(await savedSource(project, 'several')).not.toMatch(/two:|spare/);
  });

  test('pastes nodes into another flow, with their code', async ({ page }) => {
    await open(page, 'source');
    await canvasNode(page, 'one').click();
    await page.keyboard.down('Shift');
    await canvasNode(page, 'two').click();
    await page.keyboard.up('Shift');
    await page.keyboard.press('ControlOrMeta+c');
    await open(page, 'target');
    await page.keyboard.press('ControlOrMeta+v');
    await expectEdges(page, 'two reads one', 'two_2 reads one_2');
    await save(page);
    expect(await savedSource(project, 'target')).toContain('select n + 1 as n from one_2');
  });

  test('is edited from the keyboard alone', async ({ page }) => {
    await open(page, 'keys');
    await canvasNode(page, 'two').focus();
    await page.keyboard.press('Enter');
    await page.keyboard.press('n');
    await page.keyboard.type('log\n');
    await page.keyboard.press('F2');
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.type('say\n');
    await canvasNode(page, 'spare').focus();
    await page.keyboard.press('Enter');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('c');
    await page.getByRole('dialog').getByLabel('To').selectOption('one');
    await button(page, 'Connect').press('Enter');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await page.keyboard.press('Shift+N');
    await page.keyboard.type('Mind the gap');
    await save(page);
    expect(await savedSource(project, 'keys')).toMatch(
      /from: spare.*say:\n {4}use: LogMessage\n {4}(from|after): two.*spare: \[300, 16[4-8]\].*Mind the gap/s,
    );
    await page.mouse.click(120, 500);
    await page.keyboard.press('l');
    await expectText(saveState(page), 'Unsaved');
    await page.keyboard.press('?');
    await expectText(page.getByRole('dialog'), 'Lay the flow out');
    await expectAccessible(page);
  });

  test('follows the YAML, and keeps the last good flow while that is broken', async ({ page }) => {
    await page.emulateMedia({ colorScheme: 'dark' });
    await open(page, 'yaml');
    await button(page, 'YAML').click();
    await drag(page, handle(page, 'one'), canvasNode(page, 'spare'));
    await expectText(
      page.getByRole('textbox', { name: 'YAML' }),
      /spare:\s+use: QuerySQL\s+from: one/,
    );
    await expectAccessible(page);
    await writeCode(page, 'YAML', flow('yaml').replace('period: day', 'period: fortnight'));
    await expectText(page.getByRole('alert'), 'Line 6');
    await expectEdges(page, 'two reads one', 'spare reads one');
    await writeCode(page, 'YAML', flow('yaml').replace('from: one', 'after: spare'));
    await expectEdges(page, 'two waits for spare');
  });
});

describe('a draft', () => {
  test('survives a reload, and stays with its flow', async ({ page }) => {
    await open(page, 'other');
    await open(page, 'kept');
    await editSql(page, 'spare', 'select 42 as n');
    await page.reload();
    await expectText(page.getByRole('textbox', { name: 'SQL' }), 'select 42');
    await page.getByRole('main').getByRole('link', { name: 'Flows' }).click();
    await page.getByRole('link', { name: 'Edit other' }).click();
    await editSql(page, 'spare', 'select 7 as n');
    await page.evaluate('history.go(-2)');
    await expectText(page.getByRole('textbox', { name: 'SQL' }), 'select 42');
    await save(page);
    expect(await savedSource(project, 'kept')).toBe(flow('kept').replace('select 3', 'select 42'));
    expect(await savedSource(project, 'other')).toBe(flow('other'));
  });

  test('is not saved over another tab, but can be merged', async ({ page, problems }) => {
    await open(page, 'tabs');
    const second = await page.context().newPage();
    await openEditor(second, project, 'tabs');
    await editSql(page, 'spare', 'select 42 as n');
    await editSql(second, 'one', 'select 7 as n');
    await save(second);

    await button(page, 'Save').click();
    await expectText(
      page.getByRole('region', { name: 'Differences' }),
      /-.*select 7.*\+.*select 42/s,
    );
    // The server refuses the save, unless this tab has heard of the other's first.
    expect(problems.splice(0).filter((it) => !it.includes('409'))).toEqual([]);
    await expectAccessible(page);
    await button(page, 'Merge both').click();
    await button(page, 'Save').click();
    await expect.poll(() => savedSource(project, 'tabs')).toMatch(/select 7.*select 42/s);
  });

  test('follows the disk until it has changes, and goes back to a version', async ({ page }) => {
    await open(page, 'disk');
    await project.write('disk.flow.yaml', flow('disk').replaceAll('spare', 'extra'));
    await editSql(page, 'extra', 'select 42 as n');
    await project.write('disk.flow.yaml', flow('disk').replace('select 3', 'select 4'));
    await button(page, 'Compare').click();
    await expectText(page.getByRole('dialog'), 'cannot be merged');
    await button(page, 'Overwrite with mine').click();
    await expectText(saveState(page), 'Saved');
    expect(await savedSource(project, 'disk')).toContain('select 42');

    await button(page, 'Versions').click();
    await page.getByLabel('From').selectOption('1');
    await expectText(page.getByRole('region', { name: 'Differences' }), /-\s+spare:.*\+\s+extra:/s);
    await button(page, 'Restore version 1').click();
    await button(page, 'Save').click();
    await expect.poll(() => savedSource(project, 'disk')).toBe(flow('disk'));
  });
});

test('a flow is duplicated, renamed, downloaded, uploaded and deleted', async ({ page }) => {
  const choose = async (name, action) => {
    await button(page, `Actions for ${name}`).click();
    await page.getByRole('menuitem', { name: action }).click();
  };
  await open(page, 'files');
  await choose('files', 'Duplicate');
  await button(page, 'Duplicate').click();
  await page.waitForURL(/files-copy/);
  const { files } = await callApi(project, '/flows/files-copy/source');
  expect(Object.keys(files)).toEqual(['files-copy.two.sql']);

  await choose('files copy', 'Rename');
  await page.getByRole('textbox', { name: 'Name' }).fill('Twin');
  await page.getByRole('textbox', { name: 'Id' }).fill('twin');
  await button(page, 'Rename').click();
  await page.waitForURL(/twin\/edit/);

  const downloading = page.waitForEvent('download');
  await choose('Twin', 'Download');
  const buffer = await readFile(await (await downloading).path());
  await choose('Twin', 'Delete');
  await button(page, 'Delete flow').click();
  await page.waitForURL(/flows$/);

  await page
    .locator('[type=file]')
    .setInputFiles({ name: 'a.yaml', mimeType: 'text/yaml', buffer });
  await button(page, 'Create flow').click();
  await button(page, 'No problems').waitFor();
  expect(await savedSource(project, 'twin')).toMatch(/# Kept by hand.*select n \+ 1/s);
});
