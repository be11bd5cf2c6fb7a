import type { Flow, Json, Outputs, Status } from '@headrace/flow';
import type { AttemptStatus, Phase, RunRow, TaskRow } from '../record/tables.ts';

/** The columns of `runs` and `tasks` that the state machine reads and writes. */
export const RUN_STATE = [
  'id',
  'revision',
  'flow',
  'version',
  'date',
  'status',
  'stopping',
  'note',
  'shortfall',
  'background',
  'rerun',
  'pool',
  'trusted',
  'backfill',
  'parentRun',
  'parentNode',
  'callKey',
  'startedAt',
  'finishedAt',
] as const;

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
  'finishedAt',
] as const;

/** What a change writes about a task, but never reads. */
interface Written {
  outputs: Outputs;
  result: Record<string, Json>;
  settings: Json;
  /** Set when the latest attempt has just ended. */
  attemptStatus: AttemptStatus;
  /** The worker on which its first attempt has just begun. */
  takenBy: string;
  startedAt: Date;
}

export const WRITE_ONLY: (keyof Written)[] = [
  'outputs',
  'result',
  'settings',
  'attemptStatus',
  'takenBy',
  'startedAt',
];

export type TaskState = Pick<TaskRow, (typeof TASK_STATE)[number]> & Partial<Written>;

/** A run in memory, as of its `revision`. The functions that change it do no I/O. */
export interface RunState {
  run: Pick<RunRow, (typeof RUN_STATE)[number]>;
  flow: Flow;
  tasks: Map<string, TaskState>;
  changed: Set<TaskState>;
  /** By the database's clock. */
  now: Date;
  /** How many milliseconds that clock is ahead of this process's. */
  clockOffset: number;
}

const NEW_RUN = {
  revision: 0,
  stopping: false,
  note: null,
  shortfall: null,
  startedAt: null,
  finishedAt: null,
};
const NEW_TASK: Omit<TaskState, 'node'> = {
  phase: 'blocked',
  turn: 0,
  queue: null,
  dueAt: null,
  attempts: 0,
  failures: 0,
  losses: 0,
  token: null,
  leaseUntil: null,
  deadline: null,
  stop: null,
  afterFailure: false,
  shortfall: null,
  note: null,
  error: null,
  rows: null,
  finishedAt: null,
};

/** A run that is not in the record yet. */
export function newState(run: Omit<RunState['run'], keyof typeof NEW_RUN>, flow: Flow): RunState {
  return {
    run: { ...run, ...NEW_RUN },
    flow,
    tasks: new Map(Object.keys(flow.nodes).map((node) => [node, { ...NEW_TASK, node }])),
    changed: new Set(),
    now: new Date(),
    clockOffset: 0,
  };
}

export function update(state: RunState, task: TaskState, changes: Partial<TaskState>): void {
  state.changed.add(Object.assign(task, changes));
}

/** The status that users see. */
export function statusOf(phase: Phase): Status {
  if (phase === 'blocked' || phase === 'ready') return 'queued';
  return phase === 'paused' || phase === 'calling' ? 'running' : phase;
}
