import type { LogPage, LogQuery } from '@headrace/server/api';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { useCallback, useId, useRef } from 'react';
import { get } from './client.ts';
import { type TaskId, taskPath } from './tasks.ts';

/** The most lines that the page holds, however long the log. */
export const WINDOW_LINES = 2000;

/** `newest` is `later`, except that it skips ahead when it cannot keep up. */
export type Direction = 'earlier' | 'later' | 'newest';

export function withLater(known: LogPage, page: LogPage): LogPage {
  const all = [...known.lines, ...page.lines];
  const lines = all.slice(-WINDOW_LINES);
  const start = lines.length < all.length ? (lines[0]?.offset ?? 0) : known.start;
  return { ...page, lines, start };
}

export function withEarlier(known: LogPage, page: LogPage): LogPage {
  const all = [...page.lines, ...known.lines];
  const dropped = all[WINDOW_LINES];
  const { next, more } = dropped ? { next: dropped.offset, more: true } : known;
  return { ...page, lines: all.slice(0, WINDOW_LINES), next, more };
}

/** A window on a log, which opens where `query` says and is moved by `extend`. */
export function useLogWindow(
  task: TaskId,
  query: LogQuery,
): { log: UseQueryResult<LogPage>; extend(direction: Direction, afresh?: boolean): void } {
  const wanted = useRef<Direction>('later');
  const { offset: _offset, before: _before, ...filter } = query;
  const read = (place: LogQuery): Promise<LogPage> =>
    get(`${taskPath(task)}/log`, { ...filter, ...place });

  const log = useQuery({
    queryKey: ['logs', useId(), task, query],
    queryFn: async ({ client, queryKey }) => {
      const known = client.getQueryData<LogPage>(queryKey);
      const direction = wanted.current;
      if (!known) return read(query);
      if (direction === 'earlier') return withEarlier(known, await read({ before: known.start }));
      const page = await read({ offset: known.next });
      return page.more && direction === 'newest' ? read({ before: 'end' }) : withLater(known, page);
    },
    structuralSharing: false,
    gcTime: 0,
  });
  const { refetch } = log;
  const extend = useCallback(
    (direction: Direction, afresh = false) => {
      wanted.current = direction;
      refetch({ cancelRefetch: afresh });
    },
    [refetch],
  );
  return { log, extend };
}
