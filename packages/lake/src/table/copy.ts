import { constants } from 'node:fs';
import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Session } from '../duckdb/session.ts';
import { listTables } from './catalog.ts';
import { DEFINITION_FILE, FORMAT_VERSION, tableDir } from './layout.ts';
import { type Snapshot, takeSnapshot } from './snapshot.ts';

/** Copies tables, by name, into another lake. Writers need not stop. */
export async function copyTables(snapshots: Map<string, Snapshot>, lakeDir: string): Promise<void> {
  for (const [name, { table, paths }] of snapshots) {
    const dir = tableDir(lakeDir, name);
    await mkdir(dir, { recursive: true });
    for (const path of paths) {
      const target = join(dir, ...path.split('/').slice(-table.partitionBy.length - 1));
      await mkdir(dirname(target), { recursive: true });
      await copyFile(path, target, constants.COPYFILE_FICLONE);
    }
    const definition = { version: FORMAT_VERSION, ...table, name: undefined };
    await writeFile(join(dir, DEFINITION_FILE), `${JSON.stringify(definition, null, 2)}\n`);
  }
}

/** Every table as it is now. It takes links, which are quick and last as long as the session. */
export async function snapshotTables(session: Session): Promise<Map<string, Snapshot>> {
  const snapshots = new Map<string, Snapshot>();
  for (const { name } of listTables(session.lakeDir)) {
    const snapshot = await takeSnapshot(session, name);
    if (snapshot) snapshots.set(name, snapshot);
  }
  return snapshots;
}
