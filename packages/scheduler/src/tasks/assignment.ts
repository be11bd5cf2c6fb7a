import { setTimeout as sleep } from 'node:timers/promises';
import { type Batch, type Json, type Outcome, publicationOf } from '@headrace/flow';
import type { Engine } from '../engine.ts';
import { lastingName } from '../flows/identity.ts';
import type { Version } from '../flows/versions.ts';
import { toJson } from '../record/database.ts';
import { throughOutage } from '../record/outage.ts';
import { addWarning } from '../runs/warnings.ts';
import { type BatchName, type BatchRequest, batchesOf, takeBatch } from './batches.ts';
import { type Claim, readUpstream, type Upstream } from './claim.ts';
import type { Together } from './endings.ts';
import { isCurrent, tryLock, unlock } from './locks.ts';
import { type OtherHolder, othersWithBatches } from './repeated-batches.ts';
import { holdTables, type TableHold } from './table-holds.ts';

/** One turn of one task, as handed to the function that does the work. */
export interface Assignment extends Omit<Claim, 'version' | 'token' | 'millisLeft' | 'known'> {
  version: Version;
  /** Aborted on cancel, timeout and shutdown, and when another attempt has taken over. */
  signal: AbortSignal;
  upstream(nodes: string[]): Promise<Map<string, Upstream>>;
  /** Keeps the settings in use, with secrets masked, for the run's page. */
  recordSettings(settings: Json): void;
  saveMemo(memo: Json): Promise<void>;
  warn(message: string): Promise<void>;
  takeBatch<Mark extends Json>(
    request: BatchRequest<Mark>,
  ): Promise<Batch<Mark> | { instead: Outcome }>;
  /** The batches that these nodes of the run have read. */
  batchesOf(nodes: string[]): Promise<BatchName[]>;
  /** This node in the other runs that had these batches. */
  othersWithBatches(ids: string[]): Promise<OtherHolder[]>;
  /** The nodes that publish together with this one. This turn does their work too. */
  companions(): Promise<Assignment[]>;
  assertCurrent(): Promise<void>;
  exclusive<T>(name: string, work: () => Promise<T>): Promise<T>;
  /** Takes one of `count` places named `name` for the rest of this turn, if one is free. */
  takePlace(name: string, count: number): Promise<boolean>;
  /** Gives the run that must be waited for, if the hold cannot be had yet. */
  holdTables(hold: TableHold): Promise<string | undefined>;
}

/** Does a task's work. It throws to fail, and a `PermanentError` is not retried. */
export type Execute = (assignment: Assignment) => Promise<Outcome | Together>;

/** Keeps an outage of a reader's source from being taken for one of the record, and waited out. */
class SourceFailure extends Error {
  constructor(cause: unknown) {
    super('the source failed', { cause });
  }
}

export function createAssignment(
  engine: Engine,
  whole: Claim,
  own: Pick<Assignment, 'version' | 'signal'> & { recordSettings(node: string, used: Json): void },
): Assignment {
  const { token, millisLeft: _, known: __, ...claim } = whole;
  const { db } = engine;
  const { signal } = own;
  const patiently = <T>(work: () => Promise<T>): Promise<T> => throughOutage(engine, work, signal);
  return {
    ...claim,
    ...own,
    recordSettings: (used) => own.recordSettings(claim.node, used),
    async companions() {
      const { publishers } = publicationOf(own.version.definition);
      const blocked = db
        .selectFrom('tasks')
        .select('node')
        .where((where) => where.and({ run: claim.run, phase: 'blocked' }));
      const waiting = (await patiently(() => blocked.execute())).map(({ node }) => node);
      return publishers
        .filter((node) => waiting.includes(node))
        .map((node) => createAssignment(engine, { ...whole, node, attempt: 1, memo: null }, own));
    },
    upstream: (nodes) => patiently(() => readUpstream(db, claim.run, nodes)),
    async saveMemo(memo) {
      const own = db
        .updateTable('tasks')
        .set({ memo: toJson(memo) })
        .where('token', '=', token);
      await patiently(() => own.execute());
    },
    warn: (message) =>
      patiently(() =>
        db
          .transaction()
          .execute((trx) => addWarning(trx, claim.run, { node: claim.node, message })),
      ),
    holdTables: (hold) => patiently(() => holdTables(db, claim.run, hold)),
    takeBatch(request) {
      const findEnd: typeof request.findEnd = (from) =>
        request.findEnd(from).catch((cause) => Promise.reject(new SourceFailure(cause)));
      return patiently(() => takeBatch(engine, { ...claim, token }, { ...request, findEnd })).catch(
        (error) => Promise.reject(error instanceof SourceFailure ? error.cause : error),
      );
    },
    batchesOf: (nodes) => patiently(() => batchesOf(db, claim.run, nodes)),
    othersWithBatches(ids) {
      const name = lastingName(own.version.identity, claim.node);
      return patiently(() => othersWithBatches(engine, claim.run, name, ids));
    },
    async assertCurrent() {
      const current = await patiently(() => isCurrent(db, token));
      signal.throwIfAborted();
      if (!current) throw new Error('this attempt was stopped, or another has taken over');
    },
    async exclusive(name, work) {
      for (let wait = 10; !(await patiently(() => tryLock(db, name, token))); ) {
        await sleep(wait, undefined, { signal });
        wait = Math.min(wait * 1.5, 250);
      }
      try {
        return await work();
      } finally {
        await patiently(() => unlock(db, name, token));
      }
    },
    async takePlace(name, count) {
      for (let place = 1; place <= count; place++) {
        if (await patiently(() => tryLock(db, `${name} #${place}`, token))) return true;
      }
      return false;
    },
  };
}
