import type { Session } from '../duckdb/session.ts';
import { readDefinition } from './catalog.ts';
import { listFiles } from './format-1.ts';
import { type Definition, isManifest } from './manifest.ts';
import type { Snapshot } from './scan.ts';
import { atOneMoment, MissingFile, StoredFiles } from './stored.ts';

/** Links to a table's files as of one commit, which last as long as the session. */
export function takeSnapshot(
  session: Session,
  name: string,
  choosePartitions?: (table: Definition) => Promise<string[]>,
): Promise<Snapshot | undefined> {
  return atOneMoment(session.lakeDir, [name], async (definitions) => {
    const table = definitions.get(name);
    if (!table || 'dropped' in table) return undefined;
    return linkTable(session, name, table, await choosePartitions?.(table));
  });
}

export function filesAt(session: Session, name: string, { commit }: Definition): StoredFiles {
  return StoredFiles.at(session.lakeDir, name, commit, () => session.makeFolder());
}

/** Call it within `atOneMoment`. */
export function linkTable(
  session: Session,
  name: string,
  table: Definition,
  partitions?: string[],
): Snapshot {
  session.signal.throwIfAborted();
  const stored = filesAt(session, name, table);
  const chosen = partitions && new Set(partitions);
  const files = isManifest(table) ? table.files : listFiles(stored.dir, table.partitionBy);
  const paths = files
    .filter(({ partition }) => !chosen || chosen.has(partition))
    .map((file) => stored.link(file));
  // Format 1's files were found by listing its folders, which its first write changes.
  if (!isManifest(table) && readDefinition(session.lakeDir, name)?.commit !== table.commit) {
    throw new MissingFile(`table "${name}" was written meanwhile`);
  }
  return { table, paths };
}
