import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import type { FlowRow, RunRow } from '../record/tables.ts';

export interface FlowRecord extends FlowRow {
  /** Newest first. */
  recentRuns: RunRow[];
}

const RECENT_RUNS = 10;

/** The project's flows, or the one with this id. */
export async function listFlows({ db }: Engine, id?: string): Promise<FlowRecord[]> {
  const flows = await db
    .selectFrom('flows')
    .selectAll()
    .where('removed', '=', false)
    .$if(id !== undefined, (query) => query.where('id', '=', id ?? ''))
    .orderBy('id')
    .execute();
  const { rows } = await sql<RunRow>`
    select recent.* from unnest(${flows.map((flow) => flow.id)}::text[]) as flows (id), lateral (
      select * from runs where flow = flows.id order by number desc limit ${RECENT_RUNS}
    ) recent
    order by number desc
  `.execute(db);
  const records = new Map(flows.map((flow) => [flow.id, { ...flow, recentRuns: [] as RunRow[] }]));
  for (const run of rows) records.get(run.flow)?.recentRuns.push(run);
  return [...records.values()];
}
