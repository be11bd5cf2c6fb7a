import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import type { FlowRow, RunRow } from '../record/tables.ts';

export interface FlowRecord extends FlowRow {
  /** Newest first. */
  recentRuns: RunRow[];
}

const RECENT_RUNS = 10;

/** The project's flows, or the one with this id. */
export function listFlows({ db }: Engine, id?: string): Promise<FlowRow[]> {
  return db
    .selectFrom('flows')
    .selectAll()
    .where('removed', '=', false)
    .$if(id !== undefined, (query) => query.where('id', '=', id ?? ''))
    .orderBy('id')
    .execute();
}

export async function withRecentRuns({ db }: Engine, flows: FlowRow[]): Promise<FlowRecord[]> {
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

/** The flows that the record has as starting after any of these. */
export async function followersOf({ db }: Engine, ids: string[]): Promise<string[]> {
  const rows = await db
    .selectFrom('flows')
    .select('id')
    .where(sql<boolean>`upstream && ${ids}::text[]`)
    .execute();
  return rows.map((row) => row.id);
}
