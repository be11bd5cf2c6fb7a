import type { Data, Json, Outputs } from './data.ts';

/** Why a period's data may be worth fetching again. */
export interface Shortfall {
  /**
   * `empty` skips the node and what depends on it. With `short` the run goes on. `idle` is the
   * `empty` of a source that is polled: it is no news, and nothing is fetched again for it.
   */
  kind: 'empty' | 'short' | 'idle';
  reason: string;
}

export function isWithoutData(kind: Shortfall['kind'] | null | undefined): boolean {
  return kind === 'empty' || kind === 'idle';
}

/** The part of a source that one run reads, such as a range of Kafka offsets. */
export interface Batch<Mark = Json> {
  /** Where the batch before it ended, or null for the first. */
  from: Mark | null;
  to: Mark;
}

/**
 * Gives this run's batch of the source that `position` names. A batch that has not reached all
 * that it was bound for is given again. Otherwise `findEnd` says where a new one ends, or undefined
 * if nothing is new. In place of a batch it may give the outcome with which the task should end its
 * turn.
 */
export type TakeBatch = <Mark extends Json>(
  position: string,
  findEnd: (from: Mark | null) => Promise<Mark | undefined>,
) => Promise<Batch<Mark> | { instead: Outcome }>;

export const NOTHING_NEW: Done = { shortfall: { kind: 'idle', reason: 'Nothing new has arrived' } };

/** A node did its work. */
export interface Done {
  outputs?: Outputs;
  /** The count shown on the node. Defaults to the rows of the main output. */
  rows?: number;
  /** Small facts that later nodes' templates read as `nodes.<id>.<key>`. */
  result?: Record<string, Json>;
  shortfall?: Shortfall;
}

export interface FlowCall {
  flow: string;
  /** Defaults to the period of the called flow that holds the start of the caller's. */
  date?: string;
  params?: Record<string, Json>;
  /** What the called flow's `InputPort` passes on. */
  input?: Data;
  /** Tells apart calls that share a flow and a period, such as one for each row. */
  key?: string;
  /** The batches that the caller works on. The called run then adds its rows as part of them. */
  batch?: string;
}

/** A node hands its worker slot back. The engine starts these runs and ends the task with them. */
export interface Calls {
  calls: FlowCall[];
}

/** A node hands its worker slot back, and runs again after a pause within the same attempt. */
export interface Pause {
  pause: {
    millis: number;
    reason: string;
    /** The work has not begun, so the wait does not count towards the node's `timeout`. */
    beforeStart?: boolean;
  };
}

/** A node has nothing to do, for the reason given. What depends on it is skipped too. */
export interface Skip {
  skip: string;
}

export type Outcome = Done | Calls | Pause | Skip;

/** Something that a person should look at, in a run that went on. It names what settles it. */
export interface Warning {
  node: string;
  message: string;
}

export const STATUSES = [
  'queued',
  'running',
  'succeeded',
  'failed',
  'cancelled',
  'skipped',
] as const;
export type Status = (typeof STATUSES)[number];

export function isFinished(status: Status): boolean {
  return status !== 'queued' && status !== 'running';
}

/** What started a run. `call` is a RunFlow node, and `upstream` a flow named in `after`. */
export const TRIGGERS = [
  'manual',
  'schedule',
  'backfill',
  'call',
  'upstream',
  'webhook',
  'late-data',
] as const;
export type Trigger = (typeof TRIGGERS)[number];
