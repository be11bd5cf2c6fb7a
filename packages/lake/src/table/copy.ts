import { mkdirSync, writeFileSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { link } from '../disk.ts';
import type { Session } from '../duckdb/session.ts';
import { pageOf } from '../history/log.ts';
import { stateAt } from '../history/read.ts';
import { listNames } from './catalog.ts';
import { listFiles } from './format-1.ts';
import {
  keptPath,
  livePath,
  logPath,
  MANIFEST_FILE,
  segmentsPath,
  tableDir,
  tagsPath,
} from './layout.ts';
import { type Definition, isManifest } from './manifest.ts';
import { linkTable } from './snapshot.ts';
import { atOneMoment } from './stored.ts';

/** Copies what `snapshotTables` gave into another lake. */
export async function copyTables(folders: Map<string, string>, lakeDir: string): Promise<void> {
  for (const [name, folder] of folders) {
    await cp(folder, tableDir(lakeDir, name), { recursive: true, preserveTimestamps: true });
  }
}

/**
 * Every table and its history at one moment, as a folder by each name. Writers need not stop. The
 * folders hold links, which are quick to make and last as long as the session.
 */
export function snapshotTables(session: Session): Promise<Map<string, string>> {
  return atOneMoment(session.lakeDir, listNames(session.lakeDir), (definitions) => {
    const tables = [...definitions].flatMap(([name, it]) => (it ? [[name, it] as const] : []));
    return new Map(tables.map(([name, table]) => [name, linkFolder(session, name, table)]));
  });
}

function linkFolder(session: Session, name: string, table: Definition): string {
  const folder = session.makeFolder();
  const place = (path: string): string => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    return join(folder, path);
  };
  writeFileSync(place(MANIFEST_FILE), JSON.stringify(table));
  if (!isManifest(table)) {
    const files = listFiles(tableDir(session.lakeDir, name), table.partitionBy);
    const { paths } = linkTable(session, name, table);
    for (const [index, file] of files.entries()) link(paths[index] ?? '', place(livePath(file)));
    return folder;
  }
  const { stored, log } = stateAt(session, name, table);
  for (const file of table.files) {
    link(stored.link(file), place(livePath(file)));
    if (file.segments) continue;
    for (const it of [segmentsPath(file), tagsPath(file)])
      writeFileSync(place(it), stored.read(it));
  }
  for (let page = pageOf(Math.max(1, table.oldest)); page <= pageOf(table.newest); page++) {
    // A later write may have added to the page meanwhile.
    const versions = log.page(page).filter(({ number }) => number <= table.newest);
    writeFileSync(place(logPath(page)), JSON.stringify(versions));
    for (const { kept } of versions.filter(({ number }) => number > table.oldest)) {
      for (const file of kept) link(stored.link(file), place(keptPath(file)));
    }
  }
  return folder;
}
