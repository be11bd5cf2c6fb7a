import { existsSync } from 'node:fs';
import type { Session } from '../duckdb/session.ts';
import { expired, type Retention } from '../history/expire.ts';
import { Log } from '../history/log.ts';
import { listNames } from '../table/catalog.ts';
import { isTableName, tableDir } from '../table/layout.ts';
import { isManifest } from '../table/manifest.ts';
import { atOneMoment, StoredFiles } from '../table/stored.ts';
import type { Moves } from './moves.ts';
import {
  abandonWrite,
  beginWrite,
  commitWrite,
  finishWrite,
  folderOf,
  listWrites,
  tablesOf,
} from './pending.ts';
import { TableChange } from './table-change.ts';

/**
 * Commits the versions that `work` stages: those of all the tables, or on any failure none. The
 * caller holds the tables' locks, and `assertCurrent` throws once it has lost them.
 */
export async function changeTables<T>(
  session: Session,
  names: string[],
  assertCurrent: () => Promise<void>,
  work: (table: (name: string) => TableChange) => Promise<T>,
): Promise<T> {
  const { lakeDir, signal } = session;
  for (const name of names) tableDir(lakeDir, name);
  const assertMayWrite = async (): Promise<void> => {
    await assertCurrent();
    signal.throwIfAborted();
  };
  const write = await beginWrite(lakeDir, names, assertMayWrite);
  try {
    const tables = new Map<string, TableChange>();
    for (const name of new Set(names))
      tables.set(name, await TableChange.open(session, write, name));
    const result = await work((name) => tables.get(name) as TableChange);
    const moves: Moves = {};
    const retention = session.retention();
    for (const [name, table] of tables) {
      const own = await table.seal(retention);
      if (own) moves[name] = own;
    }
    if (Object.keys(moves).length > 0) await commitWrite(write, moves, assertMayWrite);
    else await abandonWrite(write);
    return result;
  } catch (error) {
    const isFenced = !(['staging', 'committed'] as const).some((it) =>
      existsSync(folderOf(write, it)),
    );
    await abandonWrite(write);
    if (!isFenced) throw error;
    throw new Error(`another writer took over ${names.join(', ')}`, { cause: error });
  }
}

/**
 * Puts in place the writes that a crash left committed, for other engines to see. Gives the tables
 * that an empty write would tidy: their history has expired, or files are staged for them.
 */
export async function findUntidy(lakeDir: string, retention: Retention): Promise<string[]> {
  for (const stage of ['committed', 'discarded'] as const) {
    for (const write of listWrites(lakeDir, stage)) await finishWrite(write);
  }
  const untidy = new Set(listWrites(lakeDir, 'staging').flatMap(tablesOf).filter(isTableName));
  for (const name of listNames(lakeDir)) {
    // A damaged table is reported where it is used, and must not keep the others untidy.
    const hasExpired = await atOneMoment(lakeDir, [name], (definitions) => {
      const table = definitions.get(name);
      if (!table || !isManifest(table)) return false;
      const log = new Log(StoredFiles.at(lakeDir, name, table.commit), table);
      return !expired(table, log, retention).next().done;
    }).catch(() => false);
    if (hasExpired) untidy.add(name);
  }
  return [...untidy];
}
