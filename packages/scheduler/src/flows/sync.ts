import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { CodeFiles, Flow } from '@headrace/flow';
import type { Engine } from '../engine.ts';
import { type Db, lockUntilCommit, toJson } from '../record/database.ts';
import type { FileProblem } from '../record/tables.ts';
import { ruleOf } from '../schedules/rule.ts';

/** A flow file as it is on disk now. */
export interface FlowSource {
  id: string;
  file: string;
  source: string;
  files: CodeFiles;
  /** Undefined when there are problems. The last good version then stays in use. */
  definition: Flow | undefined;
  problems: FileProblem[];
  /** Why it must not start by itself, or null. Undefined leaves that as it is. */
  held?: string | null | undefined;
}

/** Its schedule stays, so that the ticks during a redeploy or a switch of branch are recorded. */
const MISSING = "The flow's file was missing";

/** Makes the record match the project's files: new versions, new problems and removed flows. */
export async function syncFlows(
  engine: Engine,
  sources: FlowSource[],
  { removeOthers = true } = {},
): Promise<void> {
  const changed = await engine.db.transaction().execute(async (trx) => {
    await lockUntilCommit(trx, 'sync');
    const rows = await trx
      .selectFrom('flows')
      .leftJoin('versions', (join) =>
        join.onRef('versions.flow', '=', 'flows.id').onRef('number', '=', 'flows.version'),
      )
      .select(['id', 'file', 'version', 'problems', 'removed', 'held', 'hash'])
      .execute();
    const known = new Map(rows.map((row) => [row.id, row]));
    let changes = 0;
    const claimed = new Set(sources.map((source) => source.id));
    const orphans = rows.filter((row) => !row.removed && !claimed.has(row.id));
    for (const found of sources) {
      // A broken file's id is only a guess. It is still the flow that the file last held.
      const former = found.definition ? undefined : orphans.find((row) => row.file === found.file);
      const source = { ...found, id: former?.id ?? found.id };
      const row = known.get(source.id);
      known.delete(source.id);
      const hash = source.definition ? hashOf(source) : row?.hash;
      const held =
        source.held === undefined && !row?.removed ? (row?.held ?? null) : (source.held ?? null);
      const wanted = { ...row, file: source.file, problems: source.problems, held, hash };
      if (row && !row.removed && isDeepStrictEqual(wanted, { ...row })) continue;
      await saveFlow(trx, source, held, hash === row?.hash ? undefined : (row?.version ?? 0) + 1);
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

function hashOf({ source, files }: FlowSource): string {
  return createHash('sha256')
    .update(JSON.stringify([source, files]))
    .digest('hex');
}

async function saveFlow(
  trx: Db,
  flow: FlowSource,
  held: string | null,
  newVersion: number | undefined,
): Promise<void> {
  const { id, file, definition } = flow;
  const rule = definition && ruleOf(definition);
  const values = {
    file,
    held,
    problems: toJson(flow.problems),
    removed: false,
    ...(definition && { upstream: definition.after, wantedRule: rule ? toJson(rule) : null }),
    ...(definition && newVersion && { version: newVersion }),
  };
  await trx
    .insertInto('flows')
    .values({ id, ...values })
    .onConflict((conflict) => conflict.column('id').doUpdateSet(values))
    .execute();
  if (!definition || !newVersion) return;
  await trx
    .insertInto('versions')
    .values({
      flow: id,
      number: newVersion,
      hash: hashOf(flow),
      source: flow.source.replaceAll('\0', '\uFFFD'),
      files: toJson(flow.files),
      definition: toJson(definition),
    })
    .execute();
}
