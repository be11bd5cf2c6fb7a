import { sql } from 'kysely';
import type { Db } from '../record/database.ts';
import type { Fate } from './batch-fate.ts';
import { type Head, type PositionKey, plainName, storedName } from './positions.ts';

interface Taking {
  run: string;
  position: PositionKey;
  head: Head | undefined;
  fate: Fate | undefined;
}

/** What a person should hear about the batch that a run is about to take. */
export async function warningsOfTaking(db: Db, taking: Taking): Promise<string[]> {
  const { run, position, head, fate } = taking;
  return [
    fate?.is === 'owed' && fate.missed && stillOwed(...fate.missed),
    head ? assumedValues(position, head) : await otherColumn(db, position),
    await fromAnotherCheckout(db, run),
  ].filter((message) => typeof message === 'string');
}

function stillOwed(sink: string, cause: string): string {
  const why = sink === cause ? 'was skipped' : `was skipped with "${cause}"`;
  return (
    `read its last batch again, because "${sink}" ${why} and never got it. Newer rows wait for ` +
    `the run after "${sink}" has it. If they should not, store them by a path that does not ` +
    `need "${cause}"`
  );
}

function assumedValues(position: PositionKey, head: Head): string | undefined {
  const assumed = Object.entries(position.params)
    .filter(([name]) => !Object.hasOwn(head.params, name))
    .map(([name, value]) => `${name}=${value}`);
  if (assumed.length === 0 || head.stored === storedName(position)) return undefined;
  return (
    `goes on from the position that it had before it used a param, as if that had been for ` +
    `${assumed.join(', ')}. If it was not, older rows are left out: give "position" a new name ` +
    'to read from the start'
  );
}

/** A reader's position is named "node.column", unless it is given a name. */
async function otherColumn(db: Db, { flow, name }: PositionKey): Promise<string | undefined> {
  const node = /^[^.]+\./.exec(name)?.[0];
  if (!node) return undefined;
  const { rows } = await sql<{ name: string }>`
    select name from positions join batches using (run, node)
    where flow = ${flow} and starts_with(name, ${node}) and starts_with(name, batches.node || '.')
  `.execute(db);
  const names = rows.map((row) => plainName(row.name));
  if (!names[0] || names.includes(name)) return undefined;
  return (
    `reads from the start, because its position was for "${names[0].slice(node.length)}". ` +
    'Rows that it has read are read again. Only a table with "mode: upsert" keeps each once'
  );
}

async function fromAnotherCheckout(db: Db, run: string): Promise<string | undefined> {
  const { rows } = await sql`
    select from runs join flows on flows.id = runs.flow
    where runs.id = ${run} and pins is not null and runs.version <> flows.version
  `.execute(db);
  if (rows.length === 0) return undefined;
  return (
    "took a batch from the served flow's position, so the served version will not get those rows. " +
    'To try a flow without that, give "position" another name in this checkout'
  );
}
