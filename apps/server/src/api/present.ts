import type { Data } from '@headrace/flow';
import type { TableVersion as StoredVersion } from '@headrace/lake';
import { type RunRecord, type RunRow, statusOf, type TaskRow } from '@headrace/scheduler';
import type { Output, Run, RunBrief, Task } from './schemas/runs.ts';
import type { TableVersion } from './schemas/table-history.ts';

export const iso = (time: Date | null): string | null => time?.toISOString() ?? null;

export function presentRunBrief(run: RunRow): RunBrief {
  const { id, flow, date, status, trigger, note, warnings, undone } = run;
  const times = {
    createdAt: run.createdAt.toISOString(),
    startedAt: iso(run.startedAt),
    finishedAt: iso(run.finishedAt),
  };
  return { id, flow, date, status, trigger, note, warnings, undone, ...times };
}

/** A run as the API and `--json` give it. */
export function presentRun(run: RunRecord): Run {
  const { version, params, backfill, retryOf, parentRun, parentNode } = run;
  const parent = parentRun && parentNode ? { run: parentRun, node: parentNode } : null;
  return {
    ...presentRunBrief(run),
    version,
    params,
    parent,
    backfill,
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
    hasResult: Object.keys(task.result ?? {}).length > 0,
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

export function presentVersion(stored: StoredVersion): TableVersion {
  const { number: version, at, action, added, changed, removed, rows, warnings = [] } = stored;
  const { run = null, flow = null, node = null, date = null } = stored.writer ?? {};
  const { by = null, undoes, restores = null } = stored;
  const cause = { run, flow, node, date, by, undoes: undoes?.run ?? null, restores };
  return { version, at, action, ...cause, added, changed, removed, rows, warnings };
}

/** One page of the runs that `list` finds, newest first, and the cursor of the next. */
export async function presentPage<R extends RunRow, Item>(
  { cursor, limit }: { cursor?: string | undefined; limit: number },
  list: (page: { before: number | undefined; limit: number }) => Promise<R[]>,
  present: (run: R) => Item,
): Promise<{ items: Item[]; next: string | null }> {
  const before = cursor === undefined ? undefined : Number(cursor);
  const runs = await list({ before, limit: limit + 1 });
  const next = runs.length > limit ? String(runs[limit - 1]?.number) : null;
  return { items: runs.slice(0, limit).map(present), next };
}
