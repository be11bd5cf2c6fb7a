import { type Flow, inDependencyOrder } from '@headrace/flow';
import type { Task } from '@headrace/server/api';
import { VisuallyHidden } from '@mantine/core';
import { memo, type ReactNode, useEffect, useRef } from 'react';
import { StatusIcon, statusWord } from '../ui/status.tsx';
import { Elapsed } from '../ui/time.tsx';
import classes from './tasks.module.css';

export function tasksInOrder(tasks: Task[], flow: Flow): Task[] {
  const byNode = new Map(tasks.map((task) => [task.node, task]));
  return inDependencyOrder(flow.nodes).flatMap((node) => byNode.get(node) ?? []);
}

interface TaskListProps {
  label: string;
  tasks: Task[];
  selected: string;
  onSelect(node: string): void;
  /** Widens the list, and draws this beside each task. */
  track?(task: Task): ReactNode;
}

/** Radio buttons underneath, which gives one tab stop and the arrow keys. */
export function TaskList({ label, tasks, selected, onSelect, track }: TaskListProps): ReactNode {
  const current = useRef<HTMLLabelElement>(null);
  useEffect(() => void current.current?.scrollIntoView({ block: 'nearest' }), [selected]);
  return (
    <div className={classes.list} data-wide={track && true} role="radiogroup" aria-label={label}>
      {tasks.map((task) => (
        <label key={task.node} ref={task.node === selected ? current : undefined}>
          <input
            type="radio"
            name={label}
            checked={task.node === selected}
            onChange={() => onSelect(task.node)}
          />
          <TaskSummary task={task} />
          {track?.(task)}
        </label>
      ))}
    </div>
  );
}

/** A refresh keeps the tasks that have not changed, so only the others are drawn again. */
const TaskSummary = memo(function TaskSummary({ task }: { task: Task }): ReactNode {
  return (
    <>
      <StatusIcon status={task.status} />
      <span className={classes.listName}>{task.node}</span>
      <VisuallyHidden>{statusWord(task.status)}</VisuallyHidden>
      <small>
        {task.reusedFrom ? 'reused' : <Elapsed from={task.startedAt} to={task.finishedAt} />}
      </small>
    </>
  );
});
