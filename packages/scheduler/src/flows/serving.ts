import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import { lockUntilCommit, toJson } from '../record/database.ts';
import type { Pins } from '../record/tables.ts';
import { addVersion, ensureFlow, type FlowSource, hashOf } from './add-version.ts';
import { descentOf, type ProjectFiles, recordedFlows } from './descent.ts';

/** A server says so this often. It is believed for six times as long. */
export const SERVING_MILLIS = 5000;

/** Gives false if the word had lapsed, since a command may then have put its own versions in use. */
export async function sayServing({ db }: Engine, checkout: string): Promise<boolean> {
  const { rows } = await sql<{ unbroken: boolean }>`
    insert into serving (checkout, until)
    values (${checkout}, now() + ${6 * SERVING_MILLIS} * interval '1 ms')
    on conflict (only_row) do update set checkout = excluded.checkout, until = excluded.until
    returning exists (select from serving where until > now()) as unbroken
  `.execute(db);
  return rows[0]?.unbroken ?? false;
}

export async function stopServing({ db }: Engine, checkout: string): Promise<void> {
  await db.deleteFrom('serving').where('checkout', '=', checkout).execute();
}

export async function isServedElsewhere({ db }: Engine, checkout: string): Promise<boolean> {
  const other = db.selectFrom('serving').select('checkout').where('checkout', '<>', checkout);
  return (await other.where('until', '>', sql<Date>`now()`).executeTakeFirst()) !== undefined;
}

/** Stores another checkout's flows as versions for its own runs. Those in use stay in use. */
export function pinFlows(
  engine: Engine,
  sources: FlowSource[],
  files: ProjectFiles,
): Promise<Pins> {
  return engine.db.transaction().execute(async (trx) => {
    await lockUntilCommit(trx, 'sync');
    const record = { engine, db: trx, rows: await recordedFlows(trx) };
    const pins = new Map<string, number>();
    for (const source of sources) {
      if (!source.definition) continue;
      const { identity } = await descentOf(record, source.definition, files);
      const same = await trx
        .selectFrom('versions')
        .select('number')
        .where((where) => where.and({ flow: source.id, hash: hashOf(source) }))
        .where(sql<boolean>`identity = ${toJson(identity)}::jsonb`)
        .orderBy('number', 'desc')
        .executeTakeFirst();
      await ensureFlow(trx, source);
      pins.set(source.id, same?.number ?? (await addVersion(trx, source, identity)));
    }
    return Object.fromEntries(pins);
  });
}
