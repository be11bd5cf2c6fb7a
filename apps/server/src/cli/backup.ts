import { resolve } from 'node:path';
import { plural } from '@headrace/flow';
import { locateProject, type ProjectOptions } from '../project/project.ts';
import { openRuntime } from '../runtime.ts';
import { makeBackup } from '../upkeep/backup.ts';
import type { Manifest } from '../upkeep/backup-manifest.ts';
import { restoreBackup, verifyBackup } from '../upkeep/restore.ts';
import { print, tell } from './output.ts';

function describe({ record, tables }: Manifest): string {
  const runs = record.tables.find((table) => table.name === 'runs')?.rows ?? 0;
  return `${plural(runs, 'run')} and ${plural(tables.length, 'table')}`;
}

export async function backup(dir: string, options: ProjectOptions): Promise<number> {
  const runtime = await openRuntime(locateProject(options), tell);
  const manifest = await makeBackup(runtime, resolve(dir)).finally(runtime.close);
  await print(`Backed up ${describe(manifest)} to ${dir}`);
  return 0;
}

export async function restore(dir: string, options: ProjectOptions): Promise<number> {
  const project = locateProject(options);
  // First, because opening the runtime makes the data folder and migrates the database.
  const verified = await verifyBackup(resolve(dir));
  const { manifest } = verified;
  if (!manifest.files) tell('This backup has no checksums, so its files cannot be verified');
  const runtime = await openRuntime(project, tell);
  await restoreBackup(runtime, verified).finally(runtime.close);
  await print(`Restored ${describe(manifest)}, as of ${manifest.createdAt}`);
  return 0;
}
