import type { Browser, Page } from 'playwright-core';
import { launchBrowser } from '../../../test/browser/support/launch.ts';
import type { Server } from '../harness/server.ts';

export interface Visit {
  millis: number;
  /** Over the wire, with headers. */
  kilobytes: number;
  /** The files and API calls that the cache did not answer. */
  fetched: string[];
}

export async function withBrowser<T>(work: (browser: Browser) => Promise<T>): Promise<T> {
  const browser = await launchBrowser();
  return work(browser).finally(() => browser.close());
}

/** Opens the flows page with an empty cache and then again, each time until `flow` is listed. */
export async function visitTwice(
  browser: Browser,
  { url, token }: Server,
  flow: string,
): Promise<[first: Visit, again: Visit]> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  try {
    const first = await visit(page, `${url}/auth/link?token=${token}`, flow);
    return [first, await visit(page, url, flow)];
  } finally {
    await page.close();
  }
}

async function visit(page: Page, url: string, flow: string): Promise<Visit> {
  await page.goto(url, { waitUntil: 'commit' });
  // In the page, because Playwright looks only every half second once it has waited a while.
  const millis = await page.evaluate<number>(`new Promise(function look(done, fail) {
    if (document.querySelector('a[href="/flows/${flow}"]')) done(performance.now());
    else if (performance.now() > 60000) fail(new Error('the flow was never listed'));
    else requestAnimationFrame(() => look(done, fail));
  })`);
  const entries = await page.evaluate<{ name: string; transferSize?: number }[]>(
    'performance.getEntries().map((entry) => entry.toJSON())',
  );
  const sent = entries.filter((entry) => entry.transferSize);
  const bytes = sent.reduce((total, entry) => total + (entry.transferSize ?? 0), 0);
  return { millis, kilobytes: bytes / 1000, fetched: sent.map(({ name }) => name) };
}
