import { afterAll, beforeAll, expect } from 'vitest';
import { flowFile, shell } from '../support/flows.ts';
import { expectAccessible } from './support/axe.ts';
import { test } from './support/browser.ts';
import { writeCode } from './support/editor.ts';
import { type ServedProject, serveProject } from './support/project.ts';
import { canvasNode, expectText, runStatus, startRun } from './support/screens.ts';

const REPORT = `version: 1
id: report
nodes:
  sales:
    use: QuerySQL
    with: { sql: "select 'n/a' as amount, 7 as units" }
  total:
    use: QuerySQL
    from: sales
    with:
      sql: select sum(amount::int) as total from sales
`;
const NOISY = flowFile('noisy', {
  talk: {
    ...shell('seq 6000 | sed "s/.*/line & of {{ date }}/"; exit 3'),
    retry: { times: 1, wait: '10ms' },
  },
});
/** Prints 20,000 lines at once, and again when the file of each burst's name appears. */
const FLOOD = `for burst in one two three; do
  seq 20000 | sed "s/^/$burst /"; until test -e $burst; do sleep 0.05; done
done; echo done at last`;
/** A date's run lasts until the file `open` is there. */
const NIGHTLY = flowFile(
  'nightly',
  { load: shell('until test -e open; do sleep 0.05; done') },
  { schedule: { cron: '0 0 29 2 *' } },
);

let project: ServedProject;
beforeAll(async () => {
  project = await serveProject({
    'report.flow.yaml': REPORT,
    'flood.flow.yaml': flowFile('flood', { talk: shell(FLOOD) }),
    'noisy.flow.yaml': NOISY,
    'nightly.flow.yaml': NIGHTLY,
    'gpu.flow.yaml': flowFile('gpu', { train: { ...shell('true'), worker: 'gpu' } }),
  });
});
afterAll(() => project?.stop());
test.beforeEach(async ({ page }) => {
  await page.goto(project.link);
});

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const openTab = (page, name) => page.getByRole('tab', { name }).click();
const follow = (page, name) => page.getByRole('link', { name, exact: true }).click();

test('a broken run is explained, repaired and retried from its failed node', async ({ page }) => {
  await startRun(page, 'report', { Date: '2024-03-01' });
  await expectText(runStatus(page), 'Failed');
  await expectText(page.getByRole('alert'), 'n/a');
  await openTab(page, 'Input');
  await expectText(page.getByRole('region', { name: 'First rows' }), /n\/a\s+7/);
  const failed = new URL(page.url()).pathname;

  await expectAccessible(page);

  await follow(page, 'Edit node');
  await writeCode(page, 'SQL', 'select sum(units) as total from sales');
  await expectText(page.locator('.cm-content'), /^select sum\(units\) as total from sales$/);
  await expectText(page.getByLabel('Save state'), 'Unsaved changes');
  await press(page, 'Save');
  await expectText(page.getByLabel('Save state'), /^Saved/);
  await page.goBack();
  await press(page, 'Retry from failed node');
  await page.getByRole('menuitem', { name: 'With the newest version (2)' }).click();
  await expectText(runStatus(page), 'Succeeded');
  await expectText(canvasNode(page, 'total'), '1 row');
  await follow(page, 'Reused from an earlier run');
  await expectText(runStatus(page), 'Failed');
  expect(new URL(page.url()).pathname).toBe(failed);

  await follow(page, 'Runs');
  await page.getByRole('combobox', { name: 'Flow' }).selectOption('report');
  const rows = page.getByRole('table', { name: 'Runs' }).locator('tbody tr');
  await expectText(rows, /Succeeded.*Failed/s);
  await page.getByLabel('Status').selectOption('failed');
  await page.reload();
  await expect.poll(() => rows.allInnerTexts()).toEqual([expect.stringContaining('Failed')]);
  await expectAccessible(page);
});

test('a long log opens at its end, and can be searched and scrolled through', async ({ page }) => {
  await startRun(page, 'noisy', { Date: '2024-03-02' });
  await expectText(runStatus(page), 'Failed');
  const log = page.getByRole('log');
  await expectText(log, 'line 6000 of');
  await openTab(page, 'Attempts (2)');
  await press(page, 'Log of #1');

  await page.getByLabel('Search the log').fill('LINE 1234 ');
  await log.getByRole('button').click();
  await expectText(log, /line 1234 of.*line 1235 of/s);
  await log.hover();
  await expect
    .poll(async () => {
      await page.mouse.wheel(0, 20_000);
      return log.innerText();
    })
    .toContain('line 6000 of');
  // It holds 2,000 lines of 20 pixels.
  expect(await log.evaluate((element) => element.scrollHeight)).toBeLessThan(41_000);
  await press(page, 'Go to the start');
  await expectText(log, 'line 1 of');
  await expectAccessible(page);

  await openTab(page, 'Settings');
  await expectText(page.getByRole('region', { name: 'As it ran' }), 'of 2024-03-02');
  await page.getByText('Timeline').click();
  await expect.poll(() => page.getByTitle(/^Attempt \d: Failed/).count()).toBe(2);
  await expectAccessible(page);
});

test('a live log keeps to its end when lines come faster than it reads', async ({ page }) => {
  await startRun(page, 'flood');
  await openTab(page, 'Log');
  for (const burst of ['one', 'two', 'three']) {
    await expectText(page.getByRole('log'), `${burst} 20000`);
    await project.write(burst, '');
  }
  await expectText(page.getByRole('log'), 'done at last');
});

test('a flow is paused, backfilled and its gaps filled, and workers show', async ({ page }) => {
  await startRun(page, 'gpu');
  await expectText(canvasNode(page, 'train'), 'Queued');
  await page.goto(`${project.origin}/flows/nightly`);
  await press(page, 'Pause flow');
  await expectText(page.getByRole('note'), 'Paused');
  await press(page, 'Resume flow');
  await expect.poll(() => page.getByRole('note').count()).toBe(0);

  await press(page, 'Backfill');
  const form = page.getByRole('dialog');
  await form.getByLabel('From').fill('2024-01-01');
  await form.getByLabel('To, included').fill('2024-01-03');
  await form.getByLabel('Runs at once').fill('1');
  await expectText(form.getByRole('list'), '2024-01-01\n2024-01-02\n2024-01-03');
  await expectAccessible(page);
  await press(page, 'Start backfill');
  const backfills = page.getByRole('table', { name: 'Backfills' });
  await expectText(backfills, '0 of 3 succeeded · 1 running');

  await follow(page, 'Workers');
  await expectText(page.getByRole('alert'), 'No worker has the label "gpu"');
  await expectText(page.getByRole('table', { name: 'Running tasks' }), 'nightly · 2024-01-01');
  await expectAccessible(page);
  await page.goBack();
  await press(page, 'Cancel');
  await expectText(backfills, '1 cancelled');
  await project.write('open', '');
  await press(page, 'Resume');
  await expectText(backfills, '3 of 3 succeeded');
  await expectAccessible(page);
  await follow(page, 'Show runs');
  await expect.poll(() => page.getByRole('link', { name: /^nightly/ }).count()).toBe(4);

  await page.goto(`${project.origin}/flows/nightly?view=history&to=2024-01-05`);
  await page.getByText('3 succeeded · 0 failed · 2 missing').waitFor();
  await page
    .getByRole('img', { name: /^Duration/ })
    .locator('svg')
    .waitFor();
  await expectAccessible(page);
  await press(page, 'Backfill missing and failed');
  await expectText(form.getByRole('status'), '2 days will run');
  await press(page, 'Start backfill');
  await openTab(page, 'History');
  await page.getByText('5 succeeded · 0 failed · 0 missing').waitFor();
});
