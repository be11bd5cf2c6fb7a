import { isFinished, MAIN_PORT, parseSource } from '@headrace/flow';
import type { Attempt, FlowVersion, Run, Task } from '@headrace/server/api';
import type { ReactNode } from 'react';
import { AttemptTable } from './attempt-table.tsx';
import { CalledRuns } from './called-runs.tsx';
import { type DataSource, TaskData } from './task-data.tsx';
import { TaskLog } from './task-log.tsx';
import { TaskResult } from './task-result.tsx';

export interface Tab {
  id: string;
  label: string;
  content: ReactNode;
}

interface TaskView {
  run: Run;
  task: Task;
  version: FlowVersion;
  attempts: Attempt[];
  /** The one whose log is shown. */
  attempt: Attempt | undefined;
  onOpenLog(attempt: number): void;
}

function sourcesOf(run: Run, wanted: { node: string; port: string }[]): DataSource[] {
  return wanted.flatMap(({ node, port }) => {
    const output = run.tasks.find((task) => task.node === node)?.outputs[port];
    return output ? [{ id: { run: run.id, node, port }, output }] : [];
  });
}

/** The most telling tab comes first, and is the one that opens. */
export function taskTabs({ run, task, version, attempts, attempt, onOpenLog }: TaskView): Tab[] {
  const { node } = task;
  const definition = version.definition.nodes[node];
  // The log and the called runs of a reused task are with the run that did the work.
  const origin = { run: task.reusedFrom ?? run.id, node };
  const ports = Object.keys(task.outputs).sort(
    (a, b) => Number(b === MAIN_PORT) - Number(a === MAIN_PORT),
  );
  const outputs = sourcesOf(
    run,
    ports.map((port) => ({ node, port })),
  );
  const inputs = sourcesOf(run, definition?.from.map(parseSource) ?? []);
  const number = attempt?.number ?? task.attempts;
  const live = !isFinished(task.status) && number === task.attempts;
  const log = <TaskLog key={number} task={origin} attempt={number} live={live} />;
  const output = outputs.length > 0 && {
    id: 'output',
    label: 'Output',
    content: <TaskData sources={outputs} />,
  };
  const hasData = outputs.some((it) => it.output.kind === 'rows' || it.output.files > 0);
  const isModel = definition?.use === 'TrainModel';
  const result = task.hasResult && {
    id: 'result',
    label: isModel ? 'Model' : 'Result',
    content: <TaskResult task={origin} />,
  };

  return [
    isModel && result,
    definition?.use === 'RunFlow' && {
      id: 'calls',
      label: 'Called runs',
      content: <CalledRuns task={origin} />,
    },
    hasData && output,
    { id: 'log', label: 'Log', content: log },
    !hasData && output,
    inputs.length > 0 && { id: 'input', label: 'Input', content: <TaskData sources={inputs} /> },
    !isModel && result,
    attempts.length > 0 && {
      id: 'attempts',
      label: attempts.length > 1 ? `Attempts (${attempts.length})` : 'Attempts',
      content: <AttemptTable attempts={attempts} onOpenLog={onOpenLog} />,
    },
  ].filter((tab) => tab !== false);
}
