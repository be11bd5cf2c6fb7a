import { createInterface } from 'node:readline/promises';
import { describeCounts } from '@headrace/lake';
import type { UndoPlan } from '../api/schemas/table-history.ts';
import { locateProject, type ProjectOptions } from '../project/project.ts';
import { openRuntime } from '../runtime.ts';
import { planUndo, UndoRefused, undoRun } from '../tables/undo.ts';
import { audited } from './audited.ts';
import { print, tell } from './output.ts';

interface UndoOptions extends ProjectOptions {
  dryRun?: boolean;
  yes?: boolean;
  json?: boolean;
}

export async function undo(id: string, options: UndoOptions): Promise<number> {
  const runtime = await openRuntime(locateProject(options), tell);
  try {
    let plan = await planUndo(runtime, id);
    const isRefused = plan.obstacles.length > 0;
    if (!isRefused) await (options.json ? tell : print)(describePlan(id, plan));
    if (isRefused && options.json) await print(JSON.stringify(plan, null, 2));
    if (isRefused && options.dryRun) throw new UndoRefused(id, plan);
    if (!options.dryRun) {
      if (!isRefused && !options.yes && !(await isConfirmed())) return 1;
      const entry = { action: 'Undo a run', target: id };
      plan = await audited(runtime, entry, (actor) => undoRun(runtime, id, actor));
    }
    const outcome = options.dryRun ? 'Nothing was changed' : `Run ${id} is undone`;
    await print(options.json ? JSON.stringify(plan, null, 2) : outcome);
    return 0;
  } finally {
    await runtime.close();
  }
}

function describePlan(id: string, { tables, positions, remains }: UndoPlan): string {
  return [
    `Undoing run ${id}:`,
    ...(tables.length === 0 ? ['  No table holds anything of it, so none changes'] : []),
    ...tables.map(
      (it) => `  ${it.table}: ${describeCounts(it)}${it.drops ? ', and the table dropped' : ''}`,
    ),
    ...positions.map(({ flow, node }) => `  ${flow}: "${node}" reads this run's batch again`),
    ...(remains.length > 0 ? ['These stay as they are:'] : []),
    ...remains.map((line) => `  ${line}`),
  ].join('\n');
}

/** Only a person is asked. A script has said what it wants. */
async function isConfirmed(): Promise<boolean> {
  if (!process.stdin.isTTY) return true;
  const lines = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((resolve) => lines.once('close', () => resolve('')));
  const answer = await Promise.race([lines.question('Go ahead? [y/N] ').catch(() => ''), closed]);
  lines.close();
  return /^y(es)?$/i.test(answer.trim());
}
