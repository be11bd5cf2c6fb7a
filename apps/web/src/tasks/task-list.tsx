import { type Flow, inDependencyOrder, type Warning } from '@headrace/flow';
import type { Task } from '@headrace/server/api';
import { VisuallyHidden } from '@mantine/core';
import { memo, type ReactNode, useEffect, useRef } from 'react';
import { StatusIcon, statusWord } from '../ui/status.tsx';
import { Elapsed } from '../ui/time.tsx';
import { messagesOn } from '../ui/warnings.tsx';
import classes from './tasks.module.css';

export function tasksInOrder(tasks: Task[], flow: Flow): Task[] {
  const byNode = new Map(tasks.map((task) => [task.node, task]));
  return inDependencyOrder(flow.nodes).flatMap((node) => byNode.get(node) ?? []);
}

interface TaskListProps {
  label: string;
  tasks: Task[];
  warnings: Warning[];
  selected: string;
  onSelect(node: string): void;
  /** Widens the list, and draws this beside each task. */
  track?(task: Task): ReactNode;
}

/** Radio buttons underneath, which gives one tab stop and the arrow keys. */
export function TaskList(props: TaskListProps): ReactNode {
  const { label, tasks, warnings, selected, onSelect, track } = props;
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
          <TaskSummary task={task} warnings={messagesOn(task.node, warnings).length} />
          {track?.(task)}
        </label>
      ))}
    </div>
  );
}

/** A refresh keeps the tasks that have not changed, so only the others are drawn again. */
const TaskSummary = memo(function TaskSummary(props: { task: Task; warnings: number }): ReactNode {
  const { task, warnings } = props;
  return (
    <>
      <StatusIcon status={task.status} warnings={warnings} />
      <span className={classes.listName}>{task.node}</span>
      <VisuallyHidden>{statusWord({ status: task.status, warnings })}</VisuallyHidden>
      <small>
        {task.reusedFrom ? 'reused' : <Elapsed from={task.startedAt} to={task.finishedAt} />}
      </small>
    </>
  );
});
