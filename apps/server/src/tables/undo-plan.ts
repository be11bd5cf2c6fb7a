import { plural } from '@headrace/flow';
import type { TableUndo, TableVersion } from '@headrace/lake';
import { findRewinds, laterTry, type Rewind, unfinishedAround } from '@headrace/scheduler';
import type { UndoPlan } from '../api/schemas/table-history.ts';
import { hasEffects } from '../project/processors.ts';
import type { Runtime } from '../runtime.ts';
import type { RunWrites } from './run-changes.ts';

type Obstacle = UndoPlan['obstacles'][number];

const MOST_RUNS_NAMED = 10;

/** The part of an undo that the record decides. */
export interface Groundwork {
  rewinds: Rewind[];
  /** What the runs did outside the tables. */
  traces: string[];
  notes: string[];
  obstacles: Obstacle[];
}

export async function groundworkOf(runtime: Runtime, writes: RunWrites): Promise<Groundwork> {
  const { engine } = runtime;
  const { run, family, versions, forgotten } = writes;
  const ids = family.map(({ id }) => id);
  const wrote = versions.size > 0;
  const rewinds = await findRewinds(engine, ids, { wrote, hasEffects });
  const obstacles: Obstacle[] = [];
  const refuse = (message: string, runs: string[] = []): void => {
    obstacles.push({ message, runs });
  };
  const unfinished = await unfinishedAround(engine.db, ids);
  const later = await laterTry(engine.db, run.id);
  const caller = family.findLast((it) => it.flow === run.flow && it.parentRun)?.parentRun;
  if (run.undone) {
    refuse(`It was undone already, at ${run.undone.at}`);
  } else if (unfinished.length > 0) {
    refuse(`Wait for ${namesOf(unfinished)} to end, or cancel that on its page`, unfinished);
  } else if (run.onBatch && caller) {
    refuse(`Its rows are part of a batch that its caller read. Undo run ${caller}`, [caller]);
  } else if (later) {
    refuse(`It was tried again. Undo its latest try, run ${later}, which takes back all`, [later]);
  } else if (!wrote && forgotten.length === 0 && rewinds.length === 0 && !run.undoing) {
    refuse('There is nothing to undo: it changed no table and moved no position');
  }
  for (const table of new Set(forgotten.map((it) => it.table))) refuse(tooOld(table));

  const notes = caller
    ? [`Its caller, run ${caller}, which still counts as done. Run this one again by itself`]
    : [];
  return { rewinds, traces: await tracesOf(runtime, writes), notes, obstacles };
}

/** One line for each node that began to change something other than a table. */
async function tracesOf({ engine }: Runtime, { family }: RunWrites): Promise<string[]> {
  const lines = new Set<string>();
  for (const { flow, version, tasks } of family) {
    const { nodes } = (await engine.versions.get(engine.db, flow, version)).definition;
    for (const { node: id, attempts, phase } of tasks) {
      const node = nodes[id];
      if (!node || attempts === 0 || phase === 'skipped' || !hasEffects(node)) continue;
      if (node.use === 'PutTable' || node.use === 'RunFlow') continue;
      const { table, topic, path, url, model } = node.with;
      const target = [table, topic, path, url, model].find((it) => typeof it === 'string');
      const what = `${node.use}${target ? `, ${target}` : ''}`;
      lines.add(`What node "${id}" of ${flow} did (${what})`);
    }
  }
  return [...lines];
}

export function planOf(groundwork: Groundwork, undos: Map<string, TableUndo>): UndoPlan {
  const { rewinds, traces, notes, obstacles } = groundwork;
  const standing = [...undos].filter(([, { versions }]) => versions.length > 0);
  const readers = new Map(rewinds.map(({ flow, node }) => [`${flow} ${node}`, { flow, node }]));
  return {
    tables: standing.map(([table, { counts, reversal }]) => {
      return { table, ...counts, drops: !reversal.shape };
    }),
    positions: [...readers.values()],
    remains: [...traces, ...notes],
    obstacles: [
      ...obstacles,
      ...standing.flatMap(([table, undo]) => obstacleIn(table, undo) ?? []),
    ],
  };
}

function obstacleIn(table: string, { isExpired, conflicts }: TableUndo): Obstacle | undefined {
  if (isExpired) return { message: tooOld(table), runs: [] };
  const drop = conflicts.find(({ action }) => action === 'drop');
  if (drop) {
    const message = `${table} has been dropped since. Restore its version ${drop.number - 1} first`;
    return { message, runs: [] };
  }
  const runs = [...new Set(conflicts.flatMap(({ writer }: TableVersion) => writer?.run ?? []))];
  if (runs.length === 0) return undefined;
  const cure = runs.length === 1 ? 'Undo that run first' : 'Undo those first, in that order';
  const message =
    `Later writes to ${table} are in the way, by ${namesOf(runs)}. ` +
    `${cure}, or restore an earlier version of the table`;
  return { message, runs: runs.slice(0, MOST_RUNS_NAMED) };
}

const tooOld = (table: string): string =>
  `The history of ${table} does not go back to before this run. See "retention.tables"`;

function namesOf(runs: string[]): string {
  const more = runs.length - MOST_RUNS_NAMED;
  const list = runs.slice(0, MOST_RUNS_NAMED).join(', ');
  const rest = more > 0 ? ` and ${plural(more, 'other')}` : '';
  return `${runs.length === 1 ? 'run' : 'runs'} ${list}${rest}`;
}
