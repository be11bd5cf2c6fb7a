import type { Locator, Page } from 'playwright-core';
import { expect } from 'vitest';
import { canvasNode, expectText, runStatus } from './screens.ts';
import type { Server } from './server.ts';

export interface Point {
  x: number;
  y: number;
}

export const button = (page: Page, name: string): Locator =>
  page.getByRole('button', { name, exact: true });

export const saveState = (page: Page): Locator => page.getByRole('status', { name: 'Save state' });

/** A node's output, its `:in`, or its `:after` for an order edge. */
export const handle = (page: Page, node: string, id = 'out'): Locator =>
  canvasNode(page, node).locator(`[data-handleid="${id}"]`);

export async function openEditor(page: Page, server: Server, flow: string): Promise<void> {
  await page.goto(server.link);
  await page.getByRole('navigation').waitFor();
  await page.goto(`${server.origin}/flows/${flow}/edit`);
  await saveState(page).waitFor();
}

export async function centreOf(place: Locator | Point): Promise<Point> {
  if ('x' in place) return place;
  const box = await place.boundingBox();
  if (!box) throw new Error(`${place} is not visible`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export async function drag(page: Page, from: Locator | Point, to: Locator | Point): Promise<void> {
  const start = await centreOf(from);
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  const end = await centreOf(to);
  await page.mouse.move(start.x + 3, start.y + 3);
  await page.mouse.move(end.x, end.y, { steps: 4 });
  await page.mouse.up();
}

/** Replaces the text of a code editor. */
export async function writeCode(page: Page, name: string, text: string): Promise<void> {
  await page.getByRole('textbox', { name, exact: true }).click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

export async function save(page: Page): Promise<void> {
  await page.keyboard.press('ControlOrMeta+s');
  await expectText(saveState(page), /^Saved/);
}

/** The canvas has just these edges, as a screen reader would say them. */
export async function expectEdges(page: Page, ...edges: string[]): Promise<void> {
  const names = () =>
    page
      .locator('.react-flow__edge')
      .evaluateAll((all) => all.map((it) => it.getAttribute('aria-label')).sort());
  await expect.poll(names).toEqual(edges.sort());
}

export async function callApi(server: Server, path: string, body?: object) {
  const reply = await fetch(`${server.origin}/api${path}`, {
    method: body ? 'POST' : 'GET',
    headers: { authorization: `Bearer ${server.token}`, 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  return JSON.parse(await reply.text());
}

export async function savedSource(server: Server, flow: string): Promise<string> {
  return (await callApi(server, `/flows/${flow}/source`)).source;
}

/** Saves the draft, runs it for a fixed date, and waits until the run's page gives this status. */
export async function saveAndRun(page: Page, status: string | RegExp): Promise<void> {
  await button(page, 'Save and run').click();
  await page.getByRole('dialog').getByLabel('Date').fill('2024-03-01');
  await button(page, 'Start run').click();
  await expectText(runStatus(page), status);
}
