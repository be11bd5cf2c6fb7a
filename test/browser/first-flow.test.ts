import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterAll, beforeAll, describe, expect } from 'vitest';
import { expectAccessible } from './support/axe.ts';
import { test } from './support/browser.ts';
import {
  button,
  callApi,
  drag,
  expectEdges,
  handle,
  save,
  saveAndRun,
  savedSource,
  writeCode,
} from './support/editor.ts';
import { type ServedProject, serveProject } from './support/project.ts';
import { canvasNode, expectText, runStatus } from './support/screens.ts';

const READINGS = [
  { link_id: '4616337', borough: 'Queens', speed: '10.5' },
  { link_id: '4616325', borough: 'Queens', speed: '20.5' },
  { link_id: '4456510', borough: 'Bronx', speed: '40' },
];
const SQL = `select $date as day, borough, avg(speed::double) as mph,
  count(distinct link_id::int) as links
from readings group by all`;

let requests = 0;
const api = createServer((_, reply) => {
  requests++;
  reply.setHeader('content-type', 'application/json').end(JSON.stringify(READINGS));
});
let project: ServedProject;
beforeAll(async () => {
  await once(api.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(api.address() as AddressInfo).port}`;
  project = await serveProject({
    'headrace.yaml': `version: 1\nconnections:\n  city: { type: http, url: "${url}" }\n`,
  });
});
afterAll(async () => {
  await project?.stop();
  api.close();
});

async function createFlow(page, name, template = 'Blank') {
  await page.goto(project.link);
  await button(page, 'New flow').click();
  await page.getByRole('textbox', { name: 'Name' }).fill(name);
  await page.getByRole('radio', { name: template }).click();
  await button(page, 'Create flow').click();
  await page.waitForURL(/edit$/);
}

async function nameNode(page, name) {
  await page.getByLabel('Node name').fill(name);
  await page.keyboard.press('Enter');
  await canvasNode(page, name).waitFor();
}

test('a flow is built, previewed, scheduled, run, broken and repaired', async ({ page }) => {
  await createFlow(page, 'Borough speeds');
  const palette = page.getByRole('region', { name: 'Processors' });
  await palette.waitFor();
  await expectAccessible(page);

  await drag(page, palette.getByRole('button', { name: /^InvokeHTTP\b/ }), { x: 180, y: 220 });
  await nameNode(page, 'fetch');
  await page.getByLabel('Connection', { exact: true }).fill('city');
  await page.getByLabel('URL', { exact: true }).fill('/readings.json');

  await page.mouse.click(400, 500);
  await palette.getByLabel('Find a processor').fill('JSON → Parquet');
  await expectText(palette.getByRole('button'), /^ConvertToParquet JSON → Parquet/);
  await drag(page, palette.getByRole('button').first(), { x: 390, y: 220 });
  await nameNode(page, 'readings');
  await drag(page, handle(page, 'fetch'), handle(page, 'readings', ':in'));

  await drag(page, handle(page, 'readings'), { x: 530, y: 220 });
  await palette.getByRole('button', { name: /^QuerySQL/ }).click();
  await nameNode(page, 'speeds');
  await expectText(page.locator('[data-edge]'), /files\s+not known yet/);

  await canvasNode(page, 'readings').click();
  await button(page, 'Data preview').click();
  await button(page, 'Preview readings').click();
  await expectText(page.getByRole('region', { name: 'Preview of readings' }), /Queens/);
  await expectText(page.locator('[data-edge]'), /3 cols/);

  await canvasNode(page, 'speeds').click();
  await writeCode(page, 'SQL', SQL.replace('speed', 'speeed'));
  await expectText(canvasNode(page, 'speeds'), /1 problem/);
  await button(page, '1 problem').click();
  await expectText(page.getByRole('list', { name: 'Problems' }), /"speeed".*"speed"/);
  await expectAccessible(page);
  await writeCode(page, 'SQL', SQL);
  await button(page, 'No problems').waitFor();

  await button(page, 'Add a node after speeds').click();
  await palette.getByLabel('Find a processor').fill('PutTable');
  await page.keyboard.press('Enter');
  await page.getByLabel('Table', { exact: true }).fill('tutorial.speeds');
  await page.getByRole('radio', { name: /^Delete them all/ }).check();
  await expectEdges(
    page,
    'readings reads fetch',
    'speeds reads readings',
    'put_table reads speeds',
  );

  await button(page, 'Flow settings').click();
  await page.getByRole('tab', { name: 'Schedule' }).click();
  await page.getByLabel('Schedule in words').selectOption('0 6 1 * *');
  await saveAndRun(page, 'Succeeded');
  expect(await savedSource(project, 'borough-speeds')).toContain('0 6 1 * *');
  const sql = 'select borough, mph from tutorial.speeds order by 1';
  expect((await callApi(project, '/query', { sql })).rows).toEqual([
    ['Bronx', 40],
    ['Queens', 15.5],
  ]);

  await page.goto(`${project.origin}/flows/borough-speeds/edit?node=speeds`);
  await writeCode(page, 'SQL', SQL.replace('::int', '::smallint'));
  await saveAndRun(page, 'Failed');
  await expectText(page.getByRole('main'), /INT16/);
  await page.getByRole('link', { name: 'Edit node' }).click();
  await writeCode(page, 'SQL', SQL);
  await save(page);
  await page.goBack();
  const before = requests;
  await button(page, 'Retry from failed node').click();
  await page.getByRole('menuitem', { name: /newest version/ }).click();
  await expectText(runStatus(page), 'Succeeded');
  expect(requests).toBe(before);
}, 120_000);

describe('a template runs as it is', () => {
  for (const template of ['Daily totals', 'Checked load', 'CSV export']) {
    test(template, async ({ page }) => {
      await createFlow(page, template, template);
      await button(page, 'No problems').waitFor();
      await saveAndRun(page, 'Succeeded');
    });
  }
});
