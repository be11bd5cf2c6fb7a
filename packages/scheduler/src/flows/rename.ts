import { sql } from 'kysely';
import { type Db, lockUntilCommit } from '../record/database.ts';
import { plainName } from '../tasks/positions.ts';
import { type Known, lastingName } from './identity.ts';

/**
 * Gives the flow `to`, whose row exists, all that belongs to the flow `from`. The old row stays,
 * with its versions, because a worker may be in the middle of one of its runs.
 */
export async function moveFlow(trx: Db, from: string, to: string): Promise<void> {
  const rows = await trx
    .selectFrom('flows')
    .select(['id', 'lastVersion'])
    .where('id', 'in', [from, to])
    .forNoKeyUpdate()
    .execute();
  for (const id of [from, to]) await lockUntilCommit(trx, `admit ${id}`);
  const offset = rows.find((row) => row.id === to)?.lastVersion ?? 0;
  const statements = [
    sql`
      insert into versions (flow, number, hash, source, files, definition, identity, created_at)
      select ${to}, number + ${offset}, hash, source, files, definition, identity, created_at
      from versions where flow = ${from}`,
    // The new id may have runs already, if the rename was stated late.
    sql`
      update runs old set
        flow = ${to}, version = version + ${offset}, revision = revision + 1,
        once = (select old.once where not exists (
          select from runs where (flow, once) = (${to}, old.once)
        ))
      where flow = ${from} and not (status = 'running' and exists (
        select from runs where (flow, date, status) = (${to}, old.date, 'running')
      ))`,
    sql`
      with moved as (delete from skipped_ticks where flow = ${from} returning *)
      insert into skipped_ticks (flow, first_tick, last_tick, count, reason)
      select ${to}, first_tick, last_tick, count, reason from moved
      on conflict do nothing`,
    sql`
      with moved as (delete from failing_flows where flow = ${from} returning flow)
      insert into failing_flows (flow) select ${to} from moved on conflict do nothing`,
    sql`
      with moved as (delete from owed_runs where flow = ${from} returning *)
      insert into owed_runs (flow, date, period, background, rerun)
      select ${to}, date, period, background, rerun from moved
      on conflict do nothing`,
    sql`update backfills set flow = ${to} where flow = ${from}`,
    sql`update alerts set flow = ${to} where flow = ${from}`,
    sql`
      update flows set
        last_version = flows.last_version + old.last_version, paused = flows.paused or old.paused
      from flows old where flows.id = ${to} and old.id = ${from}`,
    sql`
      update flows set
        rule = old.rule, cursor = old.cursor, last_tick = old.last_tick, next_tick = old.next_tick,
        earlier_tick = old.earlier_tick, was_runnable = old.was_runnable,
        missed_for = old.missed_for
      from flows old where flows.id = ${to} and old.id = ${from} and flows.cursor is null`,
    sql`
      update flows set
        version = null, removed = true, paused = false, held = null, upstream = '{}',
        wanted_rule = null, rule = null, cursor = null, last_tick = null, next_tick = null,
        earlier_tick = null, was_runnable = false, missed_for = null
      where id = ${from}`,
  ];
  for (const statement of statements) await statement.execute(trx);
}

/** For a rename that is stated late: what was read under the new name is not read again. */
export async function keepReadings(trx: Db, before: Known, now: Known): Promise<void> {
  const [from, to] = [before.identity.flow, now.identity.flow];
  const changes = Object.keys(now.definition.nodes)
    .filter((id) => Object.hasOwn(before.definition.nodes, id))
    .map((id) => [`${lastingName(before.identity, id)}.`, `${lastingName(now.identity, id)}.`])
    .filter(([was, is]) => was !== is);
  // A name that another node has taken over still has that node's position.
  const inUse = Object.keys(now.definition.nodes).map((id) => `${lastingName(now.identity, id)}.`);
  const late = changes.filter(([was = '']) => !inUse.includes(was));
  if (from === to && late.length === 0) return;

  const own = trx.selectFrom('positions').selectAll().where('flow', '=', from);
  for (const position of await own.execute()) {
    const [was = '', is = ''] = late.find(([it = '']) => position.name.startsWith(it)) ?? [];
    const name = is + position.name.slice(was.length);
    if (from === to && name === position.name) continue;
    await sql`
      with moved as (
        delete from positions where (flow, name) = (${from}, ${position.name}) returning run, node
      )
      insert into positions (flow, name, run, node) select ${to}, ${name}, run, node from moved
      on conflict (flow, name) do update set run = excluded.run, node = excluded.node
    `.execute(trx);
    await sql`
      update rewound set flow = ${to}, name = ${plainName(name)}
      where (flow, name) = (${from}, ${plainName(position.name)})
    `.execute(trx);
  }
}
