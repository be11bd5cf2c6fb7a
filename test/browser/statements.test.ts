import { afterAll, beforeAll, expect } from 'vitest';
import { test } from './support/browser.ts';
import { type ServedProject, serveProject } from './support/project.ts';
import { canvasNode, expectText } from './support/screens.ts';

let project: ServedProject;
beforeAll(async () => {
  project = await serveProject({
    'headrace.yaml': 'version: 1\nconnections:\n  impala: { type: impala, host: 127.0.0.1 }\n',
    'sales.flow.yaml': `version: 1
id: sales
nodes:
  totals: { use: QuerySQL, with: { sql: "select $date as day, 1.5 as total" } }
  declare:
    use: ImpalaDDL
    from: totals
    with: { connection: impala, table: shop.totals, location: /shop/totals, partitionBy: [day] }
  tidy:
    use: ExecuteSQL
    after: declare
    with: { connection: impala, sql: "compute incremental stats shop.totals; show tables" }
`,
  });
});
afterAll(() => project.stop());

test("shows ImpalaDDL's statements, and takes another engine's SQL as it is", async ({ page }) => {
  await page.goto(project.link);
  await page.goto(`${project.origin}/flows/sales/edit?node=declare`);
  const panel = page.getByRole('region', { name: 'Node declare', exact: true });
  await panel.getByRole('tab', { name: 'SQL' }).click();
  await expectText(panel, /`total` DECIMAL\(2,1\).*PARTITIONED BY \(`day` DATE\).*REFRESH/s);

  await canvasNode(page, 'tidy').click();
  const other = page.getByRole('region', { name: 'Node tidy', exact: true });
  await expectText(other, 'compute incremental stats');
  expect(await other.getByRole('tab').allInnerTexts()).toEqual([
    'Settings',
    'Columns',
    'Run options',
  ]);
});
