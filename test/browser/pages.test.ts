import { afterAll, beforeAll, describe, expect } from 'vitest';
import { test } from './support/browser.ts';
import { type ServedProject, serveProject } from './support/project.ts';
import { canvasNode, expectText, runStatus, startRun } from './support/screens.ts';

const SALES = `version: 1
id: sales
params:
  least: { type: integer, default: 0 }
nodes:
  file: { use: GetFile, with: { path: sales.csv } }
  sales: { use: ConvertToParquet, from: file }
  large:
    use: QuerySQL
    from: sales
    with: { sql: "select shop, amount from sales where amount >= $least order by amount" }
`;

/** Its command logs a line, and then runs until a file named after the run's date appears. */
const GATED = `version: 1
id: gated
nodes:
  wait:
    use: ExecuteCommand
    with: { command: [node, gate.cjs, "{{ date }}"] }
  done: { use: LogMessage, after: wait, with: { message: Through } }
`;
const GATE = `console.log('<b>at the gate</b>');
setInterval(() => require('fs').existsSync(process.argv[2]) && process.exit(0), 20);`;

const oneNode = (id, node) => `version: 1\nid: ${id}\nnodes:\n  only: ${node}\n`;

let project: ServedProject;
beforeAll(async () => {
  project = await serveProject({
    'sales.csv': 'shop,amount\nnorth,2\n<img src=x>,30\nsouth,400\n',
    'sales.flow.yaml': SALES,
    'gated.flow.yaml': GATED,
    'gate.cjs': GATE,
    'caller.flow.yaml': oneNode('caller', '{ use: RunFlow, with: { flow: sales } }'),
    'missing.flow.yaml': oneNode('missing', '{ use: GetFile, with: { path: nowhere.csv } }'),
  });
});
afterAll(() => project?.stop());

test('the login screen refuses a wrong token, and keeps the address', async ({
  page,
  problems,
}) => {
  await page.goto(`${project.origin}/flows/sales`);
  const token = page.getByRole('textbox', { name: 'Token' });
  await token.fill('wrong');
  await token.press('Enter');
  await expectText(page.getByRole('alert'), /token/i);

  await token.fill(project.token);
  await token.press('Enter');
  await expectText(canvasNode(page, 'large'), 'QuerySQL');
  expect(await page.getByText('Simulated data').count()).toBe(0);

  await page.getByRole('button', { name: 'Log out' }).click();
  await expectText(page.getByRole('heading'), 'Log in to Headrace');
  await page.close();
  expect(problems.splice(0).filter((problem) => !problem.includes('401'))).toEqual([]);
});

describe('logged in', () => {
  test.beforeEach(async ({ page }) => {
    await page.goto(project.link);
  });

  test('a run takes a date and params, and its rows have an address', async ({ page }) => {
    await startRun(page, 'sales', { Date: '2024-03-31', least: '30' });
    await expectText(canvasNode(page, 'large'), '2 rows');
    await expectText(page.getByRole('heading', { level: 1 }), 'Run for 2024-03-31');

    await canvasNode(page, 'large').press('Enter');
    await page.reload();
    const cells = page.getByRole('region', { name: 'First rows' }).locator('td[title]');
    await expect.poll(() => cells.allInnerTexts()).toEqual(['<img src=x>', '30', 'south', '400']);
  });

  test('a refused param is explained in the form', async ({ page, problems }) => {
    await startRun(page, 'sales', { least: 'many' });
    await expectText(page.getByRole('alert'), 'param "least" must be a whole number');
    expect(problems.splice(0)).toEqual([expect.stringContaining('400')]);
  });

  test('nodes and the log follow a run as it goes', async ({ page }) => {
    await startRun(page, 'gated', { Date: '2024-01-01' });
    await expectText(canvasNode(page, 'wait'), 'Running');
    await expectText(canvasNode(page, 'done'), 'Queued');
    await expectText(page.getByRole('log'), '<b>at the gate</b>');

    await project.write('2024-01-01', '');
    await expectText(canvasNode(page, 'done'), 'Succeeded');
    await expectText(runStatus(page), 'Succeeded');
  });

  test('a run can be cancelled', async ({ page }) => {
    await startRun(page, 'gated', { Date: '2024-01-02' });
    await expectText(canvasNode(page, 'wait'), 'Running');
    await page.getByRole('button', { name: 'Cancel run' }).click();
    await expectText(runStatus(page), 'Cancelled');
  });

  test('a failed run opens on its error', async ({ page }) => {
    await startRun(page, 'missing');
    await expectText(runStatus(page), 'Failed');
    await expectText(page.getByRole('alert'), 'nowhere.csv');
  });

  test('a calling run and the run that it called link to each other', async ({ page }) => {
    await startRun(page, 'caller', { Date: '2024-02-01' });
    await expectText(runStatus(page), 'Succeeded');
    const caller = page.url();

    await page.getByRole('link', { name: 'sales · 2024-02-01' }).click();
    await expectText(canvasNode(page, 'large'), '3 rows');
    await page.getByRole('link', { name: 'caller' }).click();
    await expect.poll(() => page.url()).toBe(`${caller}?node=only`);
  });

  test('a file that breaks shows its problem beside the last good version', async ({ page }) => {
    const flow = (use) => oneNode('edited', `{ use: ${use}, with: { message: Hello } }`);
    await project.write('edited.flow.yaml', flow('LogMessage'));
    await page.getByRole('link', { name: 'edited', exact: true }).click();
    await expectText(canvasNode(page, 'only'), 'Not run');

    await project.write('edited.flow.yaml', flow('LogMesage'));
    await expectText(page.getByRole('alert'), /edited.flow.yaml:4:\d+ .*Did you mean "LogMessage"/);
    await expectText(canvasNode(page, 'only'), 'LogMessage');
  });

  test('many flows come a page at a time, and a search covers them all', async ({ page }) => {
    for (let number = 10; number < 40; number++) {
      const node = '{ use: LogMessage, with: { message: Hello } }';
      project.write(`z${number}.flow.yaml`, oneNode(`z${number}`, node));
    }
    const link = (name) => page.getByRole('link', { name, exact: true });
    await page.getByRole('button', { name: 'Next flows' }).click();
    await link('z39').waitFor();
    expect(await link('sales').count()).toBe(0);

    await page.getByRole('searchbox', { name: 'Find a flow' }).fill('sal');
    await link('sales').waitFor();
    expect(new URL(page.url()).search).toBe('?search=sal');
  });
});
