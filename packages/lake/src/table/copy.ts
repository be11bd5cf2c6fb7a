import { constants } from 'node:fs';
import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Session } from '../duckdb/session.ts';
import { listTables } from './catalog.ts';
import { DEFINITION_FILE, FORMAT_VERSION, tableDir } from './layout.ts';
import { takeSnapshot } from './snapshot.ts';

/** Copies each table, as of one of its commits, into another lake. Writers need not stop. */
export async function copyTables(session: Session, lakeDir: string): Promise<string[]> {
  const names = listTables(session.lakeDir).map((table) => table.name);
  for (const name of names) {
    const snapshot = await takeSnapshot(session, name);
    if (!snapshot) continue;
    const { table, paths } = snapshot;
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
  return names;
}
