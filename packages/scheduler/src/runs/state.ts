import type { Flow, Json, Outputs, Status } from '@headrace/flow';
import type { AttemptStatus, Phase, RunRow, TaskRow } from '../record/tables.ts';

/** The columns of `tasks` that the state machine reads and writes. */
export const TASK_STATE = [
  'node',
  'phase',
  'turn',
  'queue',
  'dueAt',
  'attempts',
  'failures',
  'losses',
  'token',
  'leaseUntil',
  'deadline',
  'stop',
  'afterFailure',
  'shortfall',
  'note',
  'error',
  'rows',
  'startedAt',
  'finishedAt',
] as const;

export interface TaskState extends Pick<TaskRow, (typeof TASK_STATE)[number]> {
  /** These are only ever written. */
  outputs?: Outputs;
  result?: Record<string, Json>;
  settings?: Json;
  /** Set when the latest attempt has just ended. */
  attemptStatus?: AttemptStatus;
}

/** A run in memory, while its row is locked. The functions that change it do no I/O. */
export interface RunState {
  run: RunRow;
  flow: Flow;
  tasks: Map<string, TaskState>;
  changed: Set<TaskState>;
  /** By the database's clock. */
  now: Date;
}

export function update(state: RunState, task: TaskState, changes: Partial<TaskState>): void {
  state.changed.add(Object.assign(task, changes));
}

/** The status that users see. */
export function statusOf(phase: Phase): Status {
  if (phase === 'blocked' || phase === 'ready') return 'queued';
  return phase === 'paused' || phase === 'calling' ? 'running' : phase;
}
