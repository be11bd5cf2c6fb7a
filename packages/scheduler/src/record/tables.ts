import type {
  AlertKind,
  Batch,
  CodeFiles,
  Data,
  Flow,
  Json,
  Outputs,
  ParamValues,
  PeriodUnit,
  Problem,
  Shortfall,
  Status,
  Trigger,
  Warning,
} from '@headrace/flow';
import type { ColumnType, Generated, Selectable } from 'kysely';
import type { Identity } from '../flows/identity.ts';
import type { EarlierTick } from '../schedules/hand-over.ts';
import type { Rule } from '../schedules/rule.ts';
import type { TeamTables } from './team-tables.ts';

/** Read as a value, and written as the text that `toJson` gives. */
export type JsonColumn<T> = ColumnType<T, string | null | undefined, string | null>;

/**
 * `blocked` waits for other nodes, `ready` for a worker. `paused` and `calling` are within an
 * attempt but hold no worker slot.
 */
export type Phase =
  'blocked' | 'ready' | 'running' | 'paused' | 'calling' | Exclude<Status, 'queued' | 'running'>;

/** `lost` is an attempt whose worker died or shut down. It does not use up a retry. */
export type AttemptStatus = Exclude<Status, 'queued'> | 'lost';

/** The number of the version to use, by flow, in place of the current one. */
export type Pins = Record<string, number>;

export interface FileProblem extends Problem {
  file: string;
}

/** A worker's share of its machine, as of its last heartbeat. */
export interface Usage {
  /** In cores. */
  cpu: number;
  memoryBytes: number;
  diskFreeBytes: number;
  diskBytes: number;
}

export interface Tables extends TeamTables {
  installation: { id: string };
  flows: {
    id: string;
    file: string;
    version: number | null;
    lastVersion: Generated<number>;
    problems: JsonColumn<FileProblem[]>;
    removed: Generated<boolean>;
    paused: Generated<boolean>;
    held: string | null;
    upstream: Generated<string[]>;
    wantedRule: JsonColumn<Rule | null>;
    rule: JsonColumn<Rule | null>;
    cursor: Date | null;
    lastTick: Date | null;
    nextTick: Date | null;
    earlierTick: JsonColumn<EarlierTick | null>;
    wasRunnable: Generated<boolean>;
    missedFor: string | null;
  };
  versions: {
    flow: string;
    number: number;
    hash: string;
    source: string;
    files: JsonColumn<CodeFiles>;
    definition: JsonColumn<Flow>;
    identity: JsonColumn<Identity>;
    createdAt: Generated<Date>;
  };
  skippedTicks: {
    flow: string;
    firstTick: Date;
    lastTick: Date;
    count: number | null;
    reason: string;
  };
  owedRuns: { flow: string; date: string; period: PeriodUnit; background: boolean; rerun: boolean };
  backfills: {
    id: string;
    flow: string;
    dates: string[];
    pending: string[];
    params: JsonColumn<Record<string, Json>>;
    parallel: number;
    status: 'running' | 'succeeded' | 'failed' | 'cancelled';
    note: string | null;
    pool: string | null;
    trusted: boolean;
    pins: JsonColumn<Pins | null>;
    createdAt: Generated<Date>;
    finishedAt: Date | null;
  };
  runs: {
    id: string;
    number: Generated<number>;
    flow: string;
    version: number;
    date: string;
    params: JsonColumn<ParamValues>;
    trigger: Trigger;
    status: Generated<Status>;
    revision: Generated<number>;
    stopping: Generated<boolean>;
    note: string | null;
    shortfall: Shortfall['kind'] | null;
    background: Generated<boolean>;
    pool: string | null;
    trusted: Generated<boolean>;
    once: string | null;
    backfill: string | null;
    retryOf: string | null;
    parentRun: string | null;
    parentNode: string | null;
    parentAttempt: number | null;
    callKey: string | null;
    input: JsonColumn<Data | null>;
    warnings: JsonColumn<Warning[]>;
    load: string | null;
    giver: string | null;
    onBatch: Generated<boolean>;
    rerun: Generated<boolean>;
    pins: JsonColumn<Pins | null>;
    undone: JsonColumn<{ at: string; by: string } | null>;
    undoing: string | null;
    dueBy: Date | null;
    swept: Generated<number>;
    workBytes: number | null;
    createdAt: Generated<Date>;
    startedAt: Date | null;
    finishedAt: Date | null;
  };
  tasks: {
    run: string;
    node: string;
    phase: Generated<Phase>;
    turn: Generated<number>;
    queue: string | null;
    dueAt: Date | null;
    attempts: Generated<number>;
    failures: Generated<number>;
    losses: Generated<number>;
    token: string | null;
    worker: string | null;
    leaseUntil: Date | null;
    deadline: Date | null;
    stop: 'cancel' | 'timeout' | null;
    afterFailure: Generated<boolean>;
    shortfall: Shortfall['kind'] | null;
    note: string | null;
    error: string | null;
    rows: number | null;
    outputs: JsonColumn<Outputs | null>;
    result: JsonColumn<Record<string, Json> | null>;
    memo: JsonColumn<Json>;
    reusedFrom: string | null;
    takenBack: Generated<boolean>;
    startedAt: Date | null;
    finishedAt: Date | null;
  };
  attempts: {
    run: string;
    node: string;
    number: number;
    worker: string;
    status: Generated<AttemptStatus>;
    error: string | null;
    settings: JsonColumn<Json>;
    startedAt: Generated<Date>;
    finishedAt: Date | null;
  };
  failingFlows: { flow: string };
  alerts: {
    key: string;
    kind: AlertKind;
    flow: string | null;
    run: string | null;
    message: string;
    createdAt: Generated<Date>;
    sentTo: Generated<string[]>;
    nextTry: Generated<Date | null>;
    error: string | null;
  };
  batches: {
    run: string;
    node: string;
    id: string;
    date: string;
    position: string;
    range: JsonColumn<Batch>;
    shared: boolean;
    givenUp: Generated<boolean>;
  };
  positions: { flow: string; name: string; run: string; node: string };
  rewound: Tables['positions'] & { id: string; mayGrow: boolean; takenBy: string | null };
  tableClaims: { id: string; tables: string[]; until: Date };
  serving: { onlyRow: Generated<boolean>; checkout: string; until: Date };
  tableHolds: { run: string; tables: string[]; writers: string[]; exclusive: boolean };
  locks: { name: string; token: string };
  workers: {
    id: string;
    host: string;
    pid: number;
    resident: boolean;
    labels: string[];
    slots: number;
    draining: Generated<boolean>;
    usage: JsonColumn<Usage | null>;
    startedAt: Generated<Date>;
    aliveUntil: Date;
  };
}

export type FlowRow = Selectable<Tables['flows']>;
export type RunRow = Selectable<Tables['runs']>;
export type TaskRow = Selectable<Tables['tasks']>;
export type AttemptRow = Selectable<Tables['attempts']>;
export type BackfillRow = Selectable<Tables['backfills']>;
export type WorkerRow = Selectable<Tables['workers']>;
export type AlertRow = Selectable<Tables['alerts']>;
