import type { LogLine, LogPage } from '@headrace/server/api';
import { Highlight } from '@mantine/core';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useCallback, useEffect, useLayoutEffect, useRef } from 'react';
import type { Direction } from '../api/logs.ts';
import classes from './tasks.module.css';

const LINE_HEIGHT = 20;
const CLOCK = new Intl.DateTimeFormat('en-US', {
  hourCycle: 'h23',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
  timeZoneName: 'short',
});

interface LogLinesProps {
  log: LogPage;
  search: string;
  /** The offset of a line to open on and mark. */
  marked: number | undefined;
  /** Whether to keep the last line in view. */
  following: boolean;
  onFollow(following: boolean): void;
  onExtend(direction: Direction): void;
  /** Shows a line among its neighbours. Given while the lines are filtered. */
  onJump: ((offset: number) => void) | undefined;
}

/** Only the lines in view are in the page. It asks for more as the user nears either end. */
export function LogLines(props: LogLinesProps): ReactNode {
  const { log, search, marked, following, onFollow, onExtend, onJump } = props;
  const { lines, start, next, more } = log;
  const frame = useRef<HTMLDivElement>(null);
  const lastTop = useRef(0);
  const virtual = useVirtualizer({
    count: lines.length,
    getScrollElement: () => frame.current,
    getItemKey: useCallback((index: number) => lines[index]?.offset ?? index, [lines]),
    estimateSize: () => LINE_HEIGHT,
    // Keeps the lines in view still while others are added or dropped above them.
    anchorTo: 'end',
    overscan: 20,
    paddingStart: 8,
    paddingEnd: 8,
  });
  const visible = virtual.getVirtualItems();
  const needsEarlier = !following && start > 0 && visible[0]?.index === 0;
  const needsLater = !following && more && visible.at(-1)?.index === lines.length - 1;

  useEffect(() => {
    if (needsEarlier) onExtend('earlier');
    else if (needsLater) onExtend('later');
  }, [needsEarlier, needsLater, start, next, onExtend]);
  useLayoutEffect(() => {
    if (following) virtual.scrollToIndex(lines.length - 1, { align: 'end' });
  }, [virtual, following, lines]);

  return (
    <div
      ref={frame}
      className={classes.log}
      role="log"
      aria-label="Log"
      aria-live="off"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
        const atEnd = scrollHeight - scrollTop - clientHeight < LINE_HEIGHT;
        if (atEnd) onFollow(!more);
        else if (scrollTop < lastTop.current) onFollow(false);
        lastTop.current = scrollTop;
      }}
    >
      <div style={{ height: virtual.getTotalSize() }}>
        {visible.map(({ index, start: top }) => {
          const { offset, time, level, message } = lines[index] as LogLine;
          const clock = CLOCK.format(new Date(time));
          return (
            <p
              key={offset}
              ref={virtual.measureElement}
              data-index={index}
              data-level={level}
              data-marked={offset === marked || undefined}
              style={{ top }}
            >
              {onJump ? (
                <button type="button" title="Show in the whole log" onClick={() => onJump(offset)}>
                  {clock}
                </button>
              ) : (
                <time dateTime={time}>{clock}</time>
              )}
              <b>{level}</b>
              {search ? (
                <Highlight component="span" inherit highlight={search}>
                  {message}
                </Highlight>
              ) : (
                <span>{message}</span>
              )}
            </p>
          );
        })}
      </div>
    </div>
  );
}
