import type { Data } from '@headrace/flow';
import { type RunRecord, type RunRow, statusOf, type TaskRow } from '@headrace/scheduler';
import type { Output, Run, RunBrief, Task } from './schemas/runs.ts';

export const iso = (time: Date | null): string | null => time?.toISOString() ?? null;

export function presentRunBrief(run: RunRow): RunBrief {
  const { id, flow, date, status, trigger, note } = run;
  const times = {
    createdAt: run.createdAt.toISOString(),
    startedAt: iso(run.startedAt),
    finishedAt: iso(run.finishedAt),
  };
  return { id, flow, date, status, trigger, note, ...times };
}

/** A run as the API and `--json` give it. */
export function presentRun(run: RunRecord): Run {
  const { version, params, retryOf, parentRun, parentNode } = run;
  const parent = parentRun && parentNode ? { run: parentRun, node: parentNode } : null;
  return {
    ...presentRunBrief(run),
    version,
    params,
    parent,
    retryOf,
    tasks: run.tasks.map(presentTask),
  };
}

function presentTask(task: TaskRow): Task {
  const { node, attempts, rows, error, note, reusedFrom } = task;
  const outputs = Object.entries(task.outputs ?? {});
  return {
    node,
    status: statusOf(task.phase),
    attempts,
    rows,
    error,
    note,
    reusedFrom,
    startedAt: iso(task.startedAt),
    finishedAt: iso(task.finishedAt),
    outputs: Object.fromEntries(outputs.map(([port, data]) => [port, presentOutput(data)])),
  };
}

export function presentOutput(data: Data): Output {
  return {
    kind: data.kind,
    rows: data.kind === 'rows' ? data.rows : null,
    columns: data.kind === 'rows' ? data.columns : null,
    files: data.files.length,
    bytes: data.files.reduce((total, file) => total + file.bytes, 0),
  };
}
