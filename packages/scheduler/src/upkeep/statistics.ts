import type { Status } from '@headrace/flow';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';

export interface QueueDepth {
  /** Null for the tasks that any worker may take. */
  label: string | null;
  /** Tasks that lack only a free slot. */
  ready: number;
  /** How long the first of them has waited. */
  oldestSeconds: number;
  /** Tasks that wait for a retry, a condition or another run, and hold no slot. */
  waiting: number;
}

export async function queueDepths({ db }: Engine): Promise<QueueDepth[]> {
  const { rows } = await sql<QueueDepth>`
    select substring(queue from '^label-(.*)') as label,
      count(*) filter (where is_due) as ready,
      count(*) filter (where not is_due) as waiting,
      coalesce(extract(epoch from now() - min(due_at) filter (where is_due)), 0)::float8
        as oldest_seconds
    from tasks, lateral (select phase <> 'calling' and due_at <= now() as is_due) state
    where phase in ('ready', 'paused', 'calling')
    group by 1 order by 1 nulls first
  `.execute(db);
  const idle = { label: null, ready: 0, waiting: 0, oldestSeconds: 0 };
  return rows[0]?.label === null ? rows : [idle, ...rows];
}

export interface RunningTask {
  worker: string;
  run: string;
  flow: string;
  date: string;
  node: string;
  startedAt: Date;
}

export async function runningTasks({ db }: Engine): Promise<RunningTask[]> {
  const { rows } = await sql<RunningTask>`
    select worker, run, flow, date, node, tasks.started_at
    from tasks join runs on runs.id = tasks.run
    where phase = 'running' order by tasks.started_at
  `.execute(db);
  return rows;
}

export interface RunCount {
  flow: string;
  status: Status;
  count: number;
  lastFinished: Date | null;
  seconds: number;
}

/** Over the runs that retention has kept. */
export async function runCounts({ db }: Engine): Promise<RunCount[]> {
  const { rows } = await sql<RunCount>`
    select flow, status, count(*), max(finished_at) as last_finished,
      coalesce(extract(epoch from sum(finished_at - started_at)), 0)::float8 as seconds
    from runs group by flow, status
  `.execute(db);
  return rows;
}
