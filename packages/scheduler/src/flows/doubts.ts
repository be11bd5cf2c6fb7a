import type { Flow, Warning } from '@headrace/flow';
import type { Engine } from '../engine.ts';
import type { Db } from '../record/database.ts';
import { raiseAlert } from '../upkeep/alerts.ts';
import { descentOf, type ProjectFiles, recordedFlows } from './descent.ts';
import type { Doubt, Identity } from './identity.ts';

function describe({ advice }: Doubt): string {
  return `starts afresh under this name, so rows may be read or added again. ${advice}`;
}

/** The nodes of a flow or draft that look renamed, and have not succeeded under the new name. */
export async function openDoubts(
  engine: Engine,
  flow: Flow,
  files: ProjectFiles,
): Promise<Warning[]> {
  if (!Object.values(flow.nodes).some(files.subjectOf)) return [];
  const { db } = engine;
  const { identity } = await descentOf({ engine, db, rows: await recordedFlows(db) }, flow, files);
  const open: Warning[] = [];
  for (const [node, doubt] of Object.entries(identity.doubts)) {
    const done = await db
      .selectFrom('runs')
      .innerJoin('tasks', 'tasks.run', 'runs.id')
      .select('runs.id')
      .where((where) => where.and({ flow: flow.id, node, phase: 'succeeded' }))
      .limit(1)
      .executeTakeFirst();
    if (!done) open.push({ node, message: describe(doubt) });
  }
  return open;
}

/** As soon as the file is seen, which for a scheduled flow is before its next run. */
export async function alertOnDoubts(trx: Db, flow: string, { doubts }: Identity): Promise<void> {
  for (const [node, doubt] of Object.entries(doubts)) {
    const message = `${flow}: node "${node}" ${describe(doubt)}`;
    await raiseAlert(trx, { key: `renamed ${flow} ${node}`, kind: 'warning', flow, message });
  }
}
