import { isDeepStrictEqual } from 'node:util';
import type { Flow } from '@headrace/flow';
import type { Engine } from '../engine.ts';
import { type Db, lockUntilCommit, toJson } from '../record/database.ts';
import type { FileProblem } from '../record/tables.ts';
import { ruleOf } from '../schedules/rule.ts';
import { addVersion, ensureFlow, type FlowSource, hashOf } from './add-version.ts';
import { type Descent, descentOf, type ProjectFiles, recordedFlows } from './descent.ts';
import { alertOnDoubts } from './doubts.ts';
import { keepReadings, moveFlow } from './rename.ts';

/** Its schedule stays, so that the ticks during a redeploy or a switch of branch can be made up. */
const MISSING = "The flow's file was missing";

/** Makes the record match the project's files: new versions, problems, renames and removals. */
export async function syncFlows(
  engine: Engine,
  sources: FlowSource[],
  { removeOthers = true, ...files }: ProjectFiles & { removeOthers?: boolean },
): Promise<void> {
  const changed = await engine.db.transaction().execute(async (trx) => {
    await lockUntilCommit(trx, 'sync');
    let rows = await recordedFlows(trx);
    const known = new Map(rows.map((row) => [row.id, row]));
    let changes = 0;
    const claimed = new Set(sources.map((source) => source.id));
    const orphans = rows.filter((row) => !row.removed && !claimed.has(row.id));
    for (const found of sources) {
      // A broken file's id is only a guess. It is still the flow that the file last held.
      const former = found.definition ? undefined : orphans.find((row) => row.file === found.file);
      let source = { ...found, id: former?.id ?? found.id };
      const row = known.get(source.id);
      known.delete(source.id);

      const flow =
        source.definition && hashOf(source) !== row?.hash ? source.definition : undefined;
      let descent = flow && (await descentOf({ engine, db: trx, rows }, flow, files));
      if (descent?.rival) {
        source = { ...source, definition: undefined, problems: [rivalry(source, descent.rival)] };
        descent = undefined;
      }
      const held =
        source.held === undefined && !row?.removed ? (row?.held ?? null) : (source.held ?? null);
      const wanted = { ...row, file: source.file, problems: source.problems, held };
      if (row && !row.removed && !descent && isDeepStrictEqual(wanted, { ...row })) continue;

      await ensureFlow(trx, source);
      if (flow && descent) await useNewVersion(engine, trx, source, flow, descent, row?.version);
      await saveFlow(trx, source, held);
      if (descent?.renames) {
        known.delete(descent.renames.id);
        rows = await recordedFlows(trx);
      }
      changes++;
    }
    const gone = [...known.values()]
      .filter((row) => removeOthers && !row.removed)
      .map((row) => row.id);
    if (gone.length > 0) {
      const removed = { removed: true, held: MISSING, upstream: [] };
      await trx.updateTable('flows').set(removed).where('id', 'in', gone).execute();
    }
    return changes + gone.length > 0;
  });
  if (changed) engine.events.publish({ type: 'flows' }, true);
}

/** Two flows cannot both carry on from the same positions. */
function rivalry({ file, source }: FlowSource, rival: string): FileProblem {
  const line = source.split('\n').findIndex((it) => it.startsWith('renamedFrom')) + 1 || 1;
  const message =
    `renamedFrom: the flow "${rival}" is still there. ` +
    'Remove its file, or take "renamedFrom" out if this flow is a copy';
  return { file, line, column: 1, path: ['renamedFrom'], message };
}

async function useNewVersion(
  engine: Engine,
  trx: Db,
  source: FlowSource,
  definition: Flow,
  { identity, renames, isLikePaused }: Descent,
  current: number | null | undefined,
): Promise<void> {
  const { id } = source;
  const before = current ? await engine.versions.get(trx, id, current) : undefined;
  if (renames) await moveFlow(trx, renames.id, id);
  if (before) await keepReadings(trx, before, { definition, identity });
  const version = await addVersion(trx, source, identity);
  await trx
    .updateTable('flows')
    .set({ version, ...(isLikePaused && { paused: true }) })
    .where('id', '=', id)
    .execute();
  await alertOnDoubts(trx, id, identity);
}

async function saveFlow(trx: Db, flow: FlowSource, held: string | null): Promise<void> {
  const { id, file, definition } = flow;
  const rule = definition && ruleOf(definition);
  const values = {
    file,
    held,
    problems: toJson(flow.problems),
    removed: false,
    ...(definition && { upstream: definition.after, wantedRule: rule ? toJson(rule) : null }),
  };
  await trx.updateTable('flows').set(values).where('id', '=', id).execute();
}
