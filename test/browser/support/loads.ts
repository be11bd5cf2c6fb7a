import type { Page } from 'playwright-core';
import { createProject } from '../../support/project.ts';

export const GOOD = 'item,count\nbolt,4\nnut,7\n<b>washer</b>,9\n';
export const HEADER_ONLY = 'item,count\n';

/** It loads `ID.csv` into the table `shop.ID`. */
const loadFlow = (id: string, mode: string): string => `version: 2
id: ${id}
nodes:
  file: { use: GetFile, with: { path: ${id}.csv } }
  items: { use: ConvertToParquet, from: file }
  save: { use: PutTable, from: items, with: { table: shop.${id}, mode: ${mode} } }
`;

export type Loads = Awaited<ReturnType<typeof serveLoads>>;

/** Serves a project with a loading flow for each id in `modes`, and any other `files`. */
export async function serveLoads(modes: Record<string, string>, files = {}) {
  const flows = Object.entries(modes).map(([id, mode]) => [`${id}.flow.yaml`, loadFlow(id, mode)]);
  const project = await createProject({ files: { ...Object.fromEntries(flows), ...files } });
  const server = await project.serve();
  const run = async (flow: string, date = '2024-03-01') =>
    server.finished(await server.post(`/flows/${flow}/runs`, { date }));
  return {
    server,
    run,
    close: project.close,
    /** The finished run of a flow over this text. */
    load(flow: string, csv: string, date?: string) {
      project.write(`${flow}.csv`, csv);
      return run(flow, date);
    },
    /** Logs in as an admin. */
    async open(page: Page, address: string) {
      await page.request.get(server.loginLink);
      await page.goto(server.url + address);
    },
    /** Logs in as a new user, whose name is the role. */
    async openAs(page: Page, role: string, address: string) {
      const login = { name: role, password: 'ten characters' };
      await server.post('/users', { ...login, role });
      await page.request.post(`${server.url}/auth/login`, { data: login });
      await page.goto(server.url + address);
    },
  };
}
