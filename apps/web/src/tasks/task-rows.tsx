import type { Task } from '@headrace/server/api';
import type { ReactNode } from 'react';
import { useFirstRows } from '../api/runs.ts';
import { countOf, formatBytes, formatCount } from '../ui/format.ts';
import { RowsGrid } from '../ui/rows-grid.tsx';
import { Loaded } from '../ui/states.tsx';
import classes from './tasks.module.css';

interface TaskRowsProps {
  run: string;
  task: Task;
  port: string;
}

export function TaskRows({ run, task, port }: TaskRowsProps): ReactNode {
  const output = task.outputs[port];
  return (
    <Loaded query={useFirstRows(run, task, port)}>
      {(data) => (
        <>
          <RowsGrid data={data} label="First rows" />
          <p className={classes.footer}>
            {data.truncated && `The first ${formatCount(data.rows.length)} of `}
            {countOf(output?.rows ?? 0, 'row')} · {countOf(data.columns.length, 'column')} ·{' '}
            {formatBytes(output?.bytes ?? 0)}
          </p>
        </>
      )}
    </Loaded>
  );
}
