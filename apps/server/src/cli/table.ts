import { plural } from '@headrace/flow';
import { describeCounts, openLake, readVersions } from '@headrace/lake';
import { presentVersion } from '../api/present.ts';
import type { TableVersion } from '../api/schemas/table-history.ts';
import { locateProject, type ProjectOptions, prepareDataDir } from '../project/project.ts';
import { openRuntime } from '../runtime.ts';
import { dropTable, restoreTable } from '../tables/by-hand.ts';
import { audited } from './audited.ts';
import { print, tell } from './output.ts';
import { toTable } from './text-table.ts';

const HISTORY_COLUMNS = [
  { name: 'version', type: 'BIGINT' },
  ...['at', 'what', 'by'].map((name) => ({ name, type: 'VARCHAR' })),
  ...['added', 'changed', 'removed', 'rows'].map((name) => ({ name, type: 'BIGINT' })),
];

export async function history(
  name: string,
  options: ProjectOptions & { json?: boolean },
): Promise<number> {
  const { dataDir } = locateProject(options);
  prepareDataDir(dataDir);
  const lake = await openLake(dataDir);
  const { items } = await lake
    .withSession(undefined, (session) => readVersions(session, name))
    .finally(() => lake.close());
  const versions = items.map(presentVersion);
  const rows = versions.map((it) => {
    const by = it.run ? `run ${it.run} of ${it.flow} for ${it.date}` : (it.by ?? '');
    const counts = [it.added, it.changed, it.removed, it.rows ?? 'no table'];
    return [it.version, it.at.replace(/\.\d+/, ''), whatOf(it), by, ...counts];
  });
  const columns = HISTORY_COLUMNS;
  await print(options.json ? JSON.stringify(versions, null, 2) : toTable({ columns, rows }));
  return 0;
}

function whatOf({ action, undoes, restores }: TableVersion): string {
  if (undoes) return `undo of ${undoes}`;
  return restores ? `restore of version ${restores}` : action;
}

export async function restore(
  name: string,
  options: ProjectOptions & { to: number },
): Promise<number> {
  const runtime = await openRuntime(locateProject(options), tell);
  const entry = { action: 'Restore a version of a table', target: `${name}@${options.to}` };
  const made = await audited(runtime, entry, (actor) =>
    restoreTable(runtime, name, options.to, actor),
  ).finally(runtime.close);
  await print(
    `${name} has the ${plural(made.rows ?? 0, 'row')} of version ${options.to} again, as version ` +
      `${made.number}: ${describeCounts(made)}. No position has moved`,
  );
  return 0;
}

export async function drop(name: string, options: ProjectOptions): Promise<number> {
  const runtime = await openRuntime(locateProject(options), tell);
  const entry = { action: 'Drop a table', target: name };
  try {
    const made = await audited(runtime, entry, (actor) => dropTable(runtime, name, actor));
    const isKept = (await runtime.lake.historyCosts()).some((it) => it.name === name);
    const wayBack = isKept
      ? `To bring it back: headrace table restore ${name} --to ${made.number - 1}`
      : 'It is gone for good, because "retention.tables" keeps no history';
    await print(`Dropped ${name}, with ${plural(made.removed, 'row')}. ${wayBack}`);
  } finally {
    await runtime.close();
  }
  return 0;
}
