import type { Warning } from '@headrace/flow';
import { sql } from 'kysely';
import { type Db, toJson } from '../record/database.ts';
import type { RunRow } from '../record/tables.ts';
import { raiseAlert } from '../upkeep/alerts.ts';

const MAX_WARNINGS = 50;
const MAX_CHARACTERS = 2000;

/** Puts a warning on a run, once however many attempts raise it. Call it in a transaction. */
export async function addWarning(trx: Db, id: string, { node, message }: Warning): Promise<void> {
  const text = message.slice(0, MAX_CHARACTERS).replace(/[\0\p{Surrogate}]/gu, '\uFFFD');
  const added = sql`${toJson([{ node, message: text }])}::jsonb`;
  const run = await trx
    .updateTable('runs')
    .set({ warnings: sql`warnings || ${added}` })
    .where('id', '=', id)
    .where(
      sql<boolean>`not warnings @> ${added} and jsonb_array_length(warnings) < ${MAX_WARNINGS}`,
    )
    .returning(['flow', 'date', 'parentRun'])
    .executeTakeFirst();
  // A caller speaks for its calls.
  if (!run || run.parentRun) return;
  // A flow that ticks every few seconds says the same each time, but for its counts and dates.
  const gist = text.replace(/\d[\d,]*/g, '').slice(0, 200);
  await raiseAlert(trx, {
    key: `warning ${run.flow} ${node} ${new Date().toISOString().slice(0, 10)} ${gist}`,
    kind: 'warning',
    flow: run.flow,
    run: id,
    message: `${run.flow} for ${run.date} has a warning on node "${node}": ${text}`,
  });
}

/** What the runs that a node called have warned of: one message for each node that did. */
export function warningsOfCalls(called: Pick<RunRow, 'flow' | 'date' | 'warnings'>[]): string[] {
  const byNode = new Map<string, { first: string; count: number }>();
  for (const { flow, date, warnings } of called) {
    for (const { node, message } of warnings) {
      const first = `${flow} for ${date}, node "${node}": ${message}`;
      const seen = byNode.get(`${flow} ${node}`) ?? { first, count: 0 };
      byNode.set(`${flow} ${node}`, { ...seen, count: seen.count + 1 });
    }
  }
  return [...byNode.values()].map(({ first, count }) =>
    count > 1 ? `${first} (and ${count - 1} more from that node)` : first,
  );
}
