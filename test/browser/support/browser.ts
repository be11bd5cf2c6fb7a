import type { Browser, Page } from 'playwright-core';
import { test as base, expect } from 'vitest';
import { launchBrowser } from './launch.ts';

interface Fixtures {
  browser: Browser;
  /** What went wrong in the page. A test that provokes an error takes it out of this list. */
  problems: string[];
  /** A fresh 1280×720 page. An error in its console, or a request off this machine, fails. */
  page: Page;
}

export const test = base.extend<Fixtures>({
  browser: [
    // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from the pattern
    async ({}, use) => {
      const browser = await launchBrowser();
      await use(browser);
      await browser.close();
    },
    { scope: 'file' },
  ],
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from the pattern
  problems: ({}, use) => use([]),
  page: async ({ browser, problems }, use) => {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 720 },
      locale: 'en-US',
      timezoneId: 'Europe/Berlin',
    });
    await context.route(
      (url) => !['127.0.0.1', 'localhost'].includes(url.hostname),
      (route) => {
        problems.push(`outside request: ${route.request().url()}`);
        return route.abort();
      },
    );
    context.on('weberror', (event) => problems.push(String(event.error().stack)));
    context.on('console', (message) => {
      if (message.type() === 'error') problems.push(`${message.text()} ${message.location().url}`);
    });
    await use(await context.newPage());
    await context.close();
    expect(problems).toEqual([]);
  },
});
