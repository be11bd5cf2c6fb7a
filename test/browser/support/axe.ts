import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';

/** Fails on any serious or critical accessibility finding in the page as it is now. */
export async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(axe.source);
  // Colours that are still fading in would be judged by their contrast halfway.
  // Not waitForFunction, which uses the page's own eval, and the content policy forbids that.
  const isStill = `document.getAnimations().every((it) =>
    it.playState !== 'running' || it.effect.getTiming().iterations === Infinity)`;
  await expect.poll(() => page.evaluate(isStill)).toBe(true);
  const { violations } = await page.evaluate<axe.AxeResults>(
    `axe.run({ resultTypes: ['violations'] })`,
  );
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((it) => `${id}: ${it.html}\n${it.failureSummary}`));
  expect(findings).toEqual([]);
}
