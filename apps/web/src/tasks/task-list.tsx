import { type Flow, inDependencyOrder } from '@headrace/flow';
import type { Task } from '@headrace/server/api';
import { VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import { StatusIcon, statusWord } from '../ui/status.tsx';
import { Elapsed } from '../ui/time.tsx';
import classes from './tasks.module.css';

export function tasksInOrder(tasks: Task[], flow: Flow): Task[] {
  const byNode = new Map(tasks.map((task) => [task.node, task]));
  return inDependencyOrder(flow.nodes).flatMap((node) => byNode.get(node) ?? []);
}

interface TaskListProps {
  tasks: Task[];
  selected: string;
  onSelect(node: string): void;
}

/** Radio buttons underneath, which gives one tab stop and the arrow keys. */
export function TaskList({ tasks, selected, onSelect }: TaskListProps): ReactNode {
  return (
    <div className={classes.list} role="radiogroup" aria-label="Tasks">
      {tasks.map(({ node, status, startedAt, finishedAt }) => (
        <label key={node}>
          <input
            type="radio"
            name="task"
            checked={node === selected}
            onChange={() => onSelect(node)}
          />
          <StatusIcon status={status} />
          <span className={classes.listName}>{node}</span>
          <VisuallyHidden>{statusWord(status)}</VisuallyHidden>
          <small>
            <Elapsed from={startedAt} to={finishedAt} />
          </small>
        </label>
      ))}
    </div>
  );
}
