import { UserError } from '@headrace/flow';
import type { Session } from '../duckdb/session.ts';
import { listNames, missingTableMessage, readDefinition } from '../table/catalog.ts';
import { countRows } from '../table/footer.ts';
import { isTableName, type TableShape } from '../table/layout.ts';
import { type Definition, isManifest, type Manifest } from '../table/manifest.ts';
import { scanPlaced } from '../table/placed.ts';
import { scanSnapshot } from '../table/scan.ts';
import { filesAt, linkTable } from '../table/snapshot.ts';
import { atOneMoment, StoredFiles } from '../table/stored.ts';
import { Log } from './log.ts';
import { assertKept, rewind, type TableState } from './rewind.ts';
import { earlierVersion, type Version } from './version.ts';

/** A table in format 1 has one version, which its first write keeps. */
const FORMAT_1 = { oldest: 1, newest: 1, historyBytes: 0, dropped: undefined };

export function stateAt(session: Session, name: string, manifest: Manifest): TableState {
  const stored = filesAt(session, name, manifest);
  return { manifest, stored, log: new Log(stored, manifest) };
}

/** The rows of a version, or by default the current ones. Call it within `atOneMoment`. */
export function scanVersion(
  session: Session,
  name: string,
  definition: Definition,
  number?: number,
): { shape: TableShape; scan: string } {
  if (number === undefined || !isManifest(definition)) {
    assertKept(name, number ?? 1, FORMAT_1);
    return { shape: definition, scan: scanSnapshot(linkTable(session, name, definition)) };
  }
  const state = stateAt(session, name, definition);
  const { shape, places } = rewind(state, number);
  return { shape, scan: scanPlaced(state.stored, places, shape) };
}

/** A page of a table's versions, newest first. A dropped table has them too. */
export function readVersions(
  session: Session,
  name: string,
  { offset = 0, limit = Number.POSITIVE_INFINITY } = {},
): Promise<{ items: Version[]; total: number }> {
  const { lakeDir } = session;
  return atOneMoment(lakeDir, [name].filter(isTableName), async (definitions) => {
    const table = definitions.get(name);
    if (!table) throw new UserError(missingTableMessage(lakeDir, name), 'not_found');
    if (!isManifest(table)) {
      const counts = await countRows(session, linkTable(session, name, table).paths);
      const files = [...counts.values()].map((rows) => ({ rows, bytes: 0 }));
      return { items: [earlierVersion(table.updatedAt, files)].slice(offset), total: 1 };
    }
    const items: Version[] = [];
    for (const version of stateAt(session, name, table).log.newestFirst(table.newest - offset)) {
      if (items.length >= limit) break;
      items.push(version);
    }
    return { items, total: countVersions(table) };
  });
}

const countVersions = ({ oldest, newest }: Pick<Manifest, 'oldest' | 'newest'>): number =>
  newest - Math.max(1, oldest) + 1;

export interface HistoryCost {
  name: string;
  version: number;
  versions: number;
  historyBytes: number;
  droppedAt: string | null;
}

/** Of every table, and of each dropped one that can still be brought back. */
export function listHistoryCosts(lakeDir: string): HistoryCost[] {
  return listNames(lakeDir).flatMap((name) => {
    const table = readDefinition(lakeDir, name);
    if (!table) return [];
    const span = isManifest(table) ? table : FORMAT_1;
    const { newest: version, historyBytes, dropped } = span;
    const versions = countVersions(span);
    if (dropped && versions === 1) return [];
    return { name, version, versions, historyBytes, droppedAt: dropped ? table.updatedAt : null };
  });
}

/** The clocks of two machines may differ by this much. */
const CLOCK_SLACK_MILLIS = 3_600_000;

/**
 * The versions that these runs wrote, oldest first, by table. None of the runs began before
 * `since`, so the logs are read no further back.
 */
export async function versionsByRuns(
  lakeDir: string,
  { runs, since }: { runs: string[]; since: Date },
  tables = listNames(lakeDir),
): Promise<Map<string, Version[]>> {
  const ids = new Set(runs);
  const earliest = new Date(since.getTime() - CLOCK_SLACK_MILLIS).toISOString();
  const found = new Map<string, Version[]>();
  for (const name of tables) {
    const own = await atOneMoment(lakeDir, [name], (definitions) => {
      const table = definitions.get(name);
      if (!table || !isManifest(table) || table.updatedAt < earliest) return [];
      const versions: Version[] = [];
      const log = new Log(StoredFiles.at(lakeDir, name, table.commit), table);
      for (const version of log.newestFirst()) {
        if (version.at < earliest) break;
        if (version.writer && ids.has(version.writer.run)) versions.push(version);
      }
      return versions.reverse();
    });
    if (own.length > 0) found.set(name, own);
  }
  return found;
}
