import { isFinished } from '@headrace/flow';
import type { LogPage, Task } from '@headrace/server/api';
import { IconFileText } from '@tabler/icons-react';
import { useVirtualizer } from '@tanstack/react-virtual';
import { DateTime } from 'luxon';
import { type ReactNode, useEffect, useRef } from 'react';
import { useTaskLog } from '../api/runs.ts';
import { Loaded, Notice } from '../ui/states.tsx';
import classes from './tasks.module.css';

const LINE_HEIGHT = 20;

export function TaskLog({ run, task }: { run: string; task: Task }): ReactNode {
  const query = useTaskLog(run, task);
  const live = !isFinished(task.status);
  return (
    <Loaded query={query}>
      {(log) =>
        log.lines.length > 0 ? (
          <LogLines log={log} live={live} onMore={query.refetch} />
        ) : (
          <Notice icon={IconFileText} title="Nothing logged">
            {live ? 'Lines appear here as they are written.' : 'This task has no log lines.'}
          </Notice>
        )
      }
    </Loaded>
  );
}

interface LogLinesProps {
  log: LogPage;
  live: boolean;
  onMore(options: { cancelRefetch: boolean }): void;
}

/** Reads on as the user nears the end, and keeps to the end of a live log unless scrolled away. */
function LogLines({ log: { lines, next, size }, live, onMore }: LogLinesProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const following = useRef(live);
  const virtual = useVirtualizer({
    count: lines.length,
    getScrollElement: () => frame.current,
    estimateSize: () => LINE_HEIGHT,
    overscan: 20,
    paddingStart: 8,
    paddingEnd: 8,
  });
  const visible = virtual.getVirtualItems();
  const atEnd = visible.at(-1)?.index === lines.length - 1;

  useEffect(() => {
    if (atEnd && next < size) onMore({ cancelRefetch: false });
  }, [atEnd, next, size, onMore]);
  useEffect(() => {
    if (following.current) virtual.scrollToIndex(lines.length - 1);
  }, [virtual, lines.length]);

  return (
    <div
      ref={frame}
      className={classes.log}
      role="log"
      aria-label="Log"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
        following.current = live && scrollHeight - scrollTop - clientHeight < 2 * LINE_HEIGHT;
      }}
    >
      <div style={{ height: virtual.getTotalSize() }}>
        {visible.map(({ index, start }) => {
          const { time, level, message } = lines[index] as LogPage['lines'][number];
          return (
            <p
              key={index}
              ref={virtual.measureElement}
              data-index={index}
              data-level={level}
              style={{ top: start }}
            >
              <time dateTime={time}>{DateTime.fromISO(time).toFormat('HH:mm:ss.SSS ZZZZ')}</time>
              <b>{level}</b>
              <span>{message}</span>
            </p>
          );
        })}
      </div>
    </div>
  );
}
