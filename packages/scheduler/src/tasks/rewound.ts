import { isDeepStrictEqual } from 'node:util';
import type { Batch, FlowNode } from '@headrace/flow';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import type { Db } from '../record/database.ts';
import { fateOf } from './batch-fate.ts';
import { type Head, hasValuesOf, type PositionKey } from './positions.ts';

// A batch that an undo took back is read again under its old id, so that whatever is left of it is
// replaced and not doubled. The position stays where it is if a later batch stands.

export interface Rewound extends Pick<Head, 'id' | 'date' | 'range'> {
  mayGrow: boolean;
  /** The number of the run that has taken it since, if one has. */
  takenAt: number | null;
}

/** Oldest first. */
export async function listRewound(db: Db, key: PositionKey): Promise<Rewound[]> {
  const { rows } = await sql<Rewound>`
    select rewound.id, batches.date, range, may_grow,
      (select number from runs where id = taken_by) as taken_at
    from rewound join batches using (run, node) join runs on runs.id = run
    where (rewound.flow, name) = (${key.flow}, ${key.name}) and ${hasValuesOf(key)}
    order by (
      select min(number) from batches join runs on runs.id = run where batches.id = rewound.id
    )
  `.execute(db);
  return rows;
}

/** Those that have not been stored again, or `in-use` while a run is reading one. */
export async function stillRewound(
  engine: Engine,
  all: Rewound[],
  asking: string,
  hasEffects: (node: FlowNode) => boolean,
): Promise<Rewound[] | 'in-use'> {
  const owed: Rewound[] = [];
  for (const batch of all) {
    const { id, takenAt } = batch;
    const isSince = ({ number }: { number: number }): boolean => number >= (takenAt ?? Infinity);
    const fate = await fateOf(engine, { id, shared: true }, asking, hasEffects, isSince);
    if (fate.is === 'in-use') return 'in-use';
    if (fate.is !== 'delivered') owed.push(batch);
  }
  return owed;
}

/** Whether these batches lead up to the position with no gap, and so can grow into one. */
export function isUnbroken(owed: Rewound[], head: Head | undefined): boolean {
  const follows = (range: Batch, index: number): boolean =>
    index === 0 || isDeepStrictEqual(range.from, owed[index - 1]?.range.to);
  return (
    owed.at(-1)?.id === head?.id &&
    owed.every((it, index) => it.mayGrow && follows(it.range, index))
  );
}

/** Forgets the batches that are done with, and notes who now has the one that is taken, if any. */
export async function settleRewound(
  trx: Db,
  done: Rewound[],
  taken: { id: string; run: string },
): Promise<void> {
  await sql`delete from rewound where id = any(${done.map(({ id }) => id)})`.execute(trx);
  await sql`
    update rewound set taken_by = ${taken.run}, may_grow = false where id = ${taken.id}
  `.execute(trx);
}
