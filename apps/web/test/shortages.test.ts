import type { Workers } from '@headrace/server/api';
import { expect, test } from 'vitest';
import { shortages } from '../src/workers/shortages.ts';

const queues = [{ label: 'gpu', ready: 2, oldestSeconds: 9, waiting: 0 }];
const of = (...workers: object[]) => {
  const items = workers.map((it) => ({ resident: true, draining: false, labels: [], ...it }));
  return shortages({ queues, items } as unknown as Workers).join();
};

test('only a worker that stays and has the label counts', () => {
  expect(of()).toMatch(/^No worker is running/);
  expect(of({ resident: false }, { draining: true })).toMatch(/^No worker is running/);
  expect(of({})).toMatch(/label "gpu", which holds up 2 tasks/);
  expect(of({}, { labels: ['gpu'] })).toBe('');
});
