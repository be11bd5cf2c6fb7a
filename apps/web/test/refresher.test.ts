import { QueryClient, QueryObserver } from '@tanstack/react-query';
import { afterEach, expect, test, vi } from 'vitest';
import { createRefresher, whileRemoving } from '../src/api/refresher.ts';

afterEach(() => vi.useRealTimers());

test('a storm of events starves neither a slow query nor a quick one beside it', async () => {
  vi.useFakeTimers();
  const client = new QueryClient();
  let state = 0;
  const watch = (name: string, millis: number) => {
    const answers: number[] = [];
    const queryFn = async () => {
      const seen = state;
      await new Promise((resolve) => setTimeout(resolve, millis));
      return seen;
    };
    new QueryObserver(client, { queryKey: ['runs', name], queryFn }).subscribe(({ data }) => {
      if (data !== undefined && data !== answers.at(-1)) answers.push(data);
    });
    return answers;
  };
  const [slow, quick] = [watch('slow', 1000), watch('quick', 10)];
  const refresh = createRefresher(client);

  while (state < 500) {
    state++;
    refresh([['runs']]);
    await vi.advanceTimersByTimeAsync(20);
  }
  expect(slow.length).toBeGreaterThanOrEqual(5);
  expect(quick.length).toBeGreaterThan(50);
  expect(quick.length).toBeLessThan(70);

  await vi.advanceTimersByTimeAsync(5000);
  expect([slow.at(-1), quick.at(-1)]).toEqual([500, 500]);
});

test('what is being removed is not fetched again until its page has closed', async () => {
  vi.useFakeTimers();
  const client = new QueryClient();
  const queryFn = vi.fn(async () => 'a flow');
  const open = () =>
    new QueryObserver(client, { queryKey: ['flows', 'a'], queryFn }).subscribe(() => {});
  const fetchesAfterEvent = async () => {
    await vi.runOnlyPendingTimersAsync();
    queryFn.mockClear();
    createRefresher(client)([['flows']]);
    await vi.advanceTimersByTimeAsync(1000);
    return queryFn.mock.calls.length;
  };
  const close = open();
  const refused = whileRemoving(client, [['flows', 'a']], () => Promise.reject(new Error('no')));
  await expect(refused).rejects.toThrow('no');
  expect(await fetchesAfterEvent()).toBe(1);
  await whileRemoving(client, [['flows', 'a']], async () => {});
  expect(await fetchesAfterEvent()).toBe(0);
  close();
  open();
  expect(await fetchesAfterEvent()).toBe(1);
});
