import { type Done, messageOf, type Outcome, PermanentError, type Skip } from '@headrace/flow';
import {
  FailedWrite,
  type Lake,
  publishRows,
  type RowsWrite,
  type TableVersion,
} from '@headrace/lake';
import type { RunContext } from '@headrace/processors';
import type { Assignment, Together } from '@headrace/scheduler';

export type PublishTogether = RunContext<unknown>['publishTogether'];

/** Ends a node whose write was not committed, through no fault of its own. */
export class NotPublished extends Error {
  constructor() {
    super('not published, because another of the tables was not');
  }
}

/** A node that has come as far as its write, and waits to hear how the commit went. */
interface Waiting {
  write: RowsWrite;
  assertCurrent(): Promise<void>;
  resolve(version: TableVersion): void;
  reject(error: unknown): void;
}

type Result = { outcome: Outcome } | { error: unknown };

/** Runs each of the nodes that publish together up to its write, and then commits the writes. */
export async function executeTogether(
  lake: Lake,
  first: Assignment,
  execute: (task: Assignment, publish: PublishTogether) => Promise<Outcome>,
): Promise<Outcome | Together> {
  const waiting: Waiting[] = [];
  const results = new Map<string, Promise<Result>>();
  let isHeldUp = false;
  for (const task of [first, ...(await first.companions())]) {
    const early = await new Promise<Result | undefined>((arrive) => {
      const publish: PublishTogether = (write, assertCurrent) =>
        new Promise((resolve, reject) => {
          waiting.push({ write, assertCurrent, resolve, reject });
          arrive(undefined);
        });
      const result = execute(task, publish).then(
        (outcome) => ({ outcome }),
        (error) => ({ error }),
      );
      results.set(task.node, result);
      void result.then(arrive);
    });
    isHeldUp = early !== undefined && ('error' in early || 'pause' in early.outcome);
    if (isHeldUp) break;
  }
  if (isHeldUp) for (const { reject } of waiting) reject(new NotPublished());
  const isPublished = !isHeldUp && (await commit(lake, first, waiting));

  const together: Together['together'] = {};
  for (const [node, pending] of results) {
    const result = await pending;
    if ('outcome' in result) {
      if ('pause' in result.outcome) return result.outcome;
      if (isPublished) together[node] = result.outcome as Done | Skip;
    } else if (isPublished || result.error instanceof PermanentError) {
      together[node] = { failure: messageOf(result.error) };
    }
  }
  if (Object.keys(together).length > 0 && (isPublished || !first.signal.aborted))
    return { together };
  throw await passingFault(first.node, results);
}

async function commit(lake: Lake, first: Assignment, waiting: Waiting[]): Promise<boolean> {
  if (waiting.length === 0) return true;
  const assertCurrent = async (): Promise<void> => {
    for (const node of waiting) await node.assertCurrent();
  };
  const writer = { task: first, exclusive: first.exclusive, assertCurrent };
  const writes = waiting.map(({ write }) => write);
  try {
    const versions = await lake.withSession(first.signal, (it) => publishRows(it, writes, writer));
    for (const [index, version] of versions.entries()) waiting[index]?.resolve(version);
    return true;
  } catch (error) {
    const failed = error instanceof FailedWrite ? error : { write: writes[0], cause: error };
    for (const { write, reject } of waiting) {
      reject(write === failed.write ? failed.cause : new NotPublished());
    }
    return false;
  }
}

/** A fault that may pass is the first node's, whose next attempt does the work of all again. */
async function passingFault(
  first: string,
  results: Map<string, Promise<Result>>,
): Promise<unknown> {
  for (const [node, pending] of results) {
    const result = await pending;
    if (!('error' in result) || result.error instanceof NotPublished) continue;
    return node === first ? result.error : new Error(`"${node}": ${messageOf(result.error)}`);
  }
  return new NotPublished();
}
