import type { Locator, Page } from 'playwright-core';
import { expect } from 'vitest';

export function canvasNode(page: Page, id: string): Locator {
  return page.getByTestId(`rf__node-${id}`);
}

export function runStatus(page: Page): Locator {
  return page.getByRole('status', { name: 'Run status' });
}

/** Waits until an element says something. A failure shows what it said last. */
export async function expectText(locator: Locator, text: string | RegExp): Promise<void> {
  await expect.poll(async () => (await locator.allInnerTexts()).join('\n')).toMatch(text);
}

/** Starts a run from a flow's page or the list, with these fields of the form filled in. */
export async function startRun(page: Page, name: string, fields = {}): Promise<void> {
  await page.getByRole('button', { name: `Run ${name}`, exact: true }).click();
  const form = page.getByRole('dialog');
  for (const [label, value] of Object.entries<string>(fields)) {
    await form.getByLabel(label).fill(value);
  }
  await form.getByRole('button', { name: 'Start run' }).click();
}
