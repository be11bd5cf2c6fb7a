import { createHash } from 'node:crypto';
import type { CodeFiles, Flow } from '@headrace/flow';
import { sql } from 'kysely';
import { type Db, toJson } from '../record/database.ts';
import type { FileProblem } from '../record/tables.ts';
import type { Identity } from './identity.ts';

/** A flow file as it is on disk now. */
export interface FlowSource {
  id: string;
  file: string;
  source: string;
  files: CodeFiles;
  /** Undefined when there are problems. The last good version then stays in use. */
  definition: Flow | undefined;
  problems: FileProblem[];
  /** Why it must not start by itself, or null. Undefined leaves that as it is. */
  held?: string | null | undefined;
}

export function hashOf({ source, files }: FlowSource): string {
  return createHash('sha256')
    .update(JSON.stringify([source, files]))
    .digest('hex');
}

/** A flow that the record has not seen starts as a removed one, with no version in use. */
export async function ensureFlow(trx: Db, { id, file }: FlowSource): Promise<void> {
  await trx
    .insertInto('flows')
    .values({ id, file, removed: true })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** Stores a version, without putting it in use. Gives its number. */
export async function addVersion(trx: Db, flow: FlowSource, identity: Identity): Promise<number> {
  const { lastVersion: number } = await trx
    .updateTable('flows')
    .set({ lastVersion: sql`last_version + 1` })
    .where('id', '=', flow.id)
    .returning('lastVersion')
    .executeTakeFirstOrThrow();
  await trx
    .insertInto('versions')
    .values({
      flow: flow.id,
      number,
      hash: hashOf(flow),
      source: flow.source.replaceAll('\0', '\uFFFD'),
      files: toJson(flow.files),
      definition: toJson(flow.definition),
      identity: toJson(identity),
    })
    .execute();
  return number;
}
