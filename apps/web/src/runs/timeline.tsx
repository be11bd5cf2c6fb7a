import { formatMillis, isFinished } from '@headrace/flow';
import type { Attempt, Run, Task } from '@headrace/server/api';
import type { ReactNode } from 'react';
import { useAttempts } from '../api/tasks.ts';
import { TaskList } from '../tasks/task-list.tsx';
import { statusWord } from '../ui/status.tsx';
import { useNow } from '../ui/use-now.ts';
import { axisTicks } from './axis-ticks.ts';
import classes from './timeline.module.css';

interface TimelineProps {
  run: Run;
  tasks: Task[];
  selected: string;
  onSelect(node: string): void;
}

/** Each attempt as a bar, so that waits, retries and the slow steps show. */
export function Timeline({ run, ...list }: TimelineProps): ReactNode {
  const { data: attempts = [] } = useAttempts(run.id);
  const now = useNow(isFinished(run.status) ? undefined : 500);
  const timeOf = (iso: string | null): number => (iso ? Date.parse(iso) : now);
  const start = Math.min(
    timeOf(run.startedAt ?? run.createdAt),
    ...attempts.map((it) => timeOf(it.startedAt)),
  );
  const span = Math.max(1, timeOf(run.finishedAt) - start);
  const percent = (millis: number): string => `${Math.min(100, (100 * millis) / span)}%`;

  const bar = ({ number, status, startedAt, finishedAt }: Attempt): ReactNode => {
    const millis = Math.max(0, timeOf(finishedAt) - timeOf(startedAt));
    return (
      <i
        key={number}
        data-status={status}
        title={`Attempt ${number}: ${statusWord({ status })}, ${formatMillis(millis)}`}
        style={{ left: percent(timeOf(startedAt) - start), width: percent(millis) }}
      />
    );
  };

  return (
    <section className={classes.timeline} aria-label="Timeline">
      <div className={classes.axis} aria-hidden>
        {axisTicks(span).map((millis) => (
          <span key={millis} style={{ left: percent(millis) }}>
            {millis === 0 ? '0' : formatMillis(millis)}
          </span>
        ))}
      </div>
      <TaskList
        {...list}
        warnings={run.warnings}
        label="Tasks over time"
        track={({ node }) => (
          <span className={classes.track}>
            {attempts.filter((it) => it.node === node).map(bar)}
          </span>
        )}
      />
    </section>
  );
}
