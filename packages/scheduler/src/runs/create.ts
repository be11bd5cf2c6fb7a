import {
  hasFreeText,
  parsePeriod,
  periodOfTick,
  resolveParams,
  type Trigger,
  toMillis,
} from '@headrace/flow';
import { type Insertable, sql } from 'kysely';
import type { Engine } from '../engine.ts';
import type { Version } from '../flows/versions.ts';
import { newId, toJson } from '../record/database.ts';
import type { Tables } from '../record/tables.ts';
import { admit } from './admit.ts';
import { inStep, type Step } from './transition.ts';

type Details = Omit<Insertable<Tables['runs']>, 'id' | 'flow' | 'version' | 'date' | 'params'>;

export interface NewRun extends Details {
  trigger: Trigger;
  /** Defaults to the period that a tick at this moment would be about. */
  date?: string | undefined;
  params?: Record<string, unknown> | undefined;
}

/** Queues a run of a flow's current version, and starts it if it may. Returns its id. */
export function startRun(engine: Engine, flow: string, run: NewRun): Promise<string> {
  return inStep(engine, async (step) => {
    const id = await insertRun(step, await engine.versions.current(step.trx, flow), run);
    step.afterCommit(() => admit(engine, flow));
    return id;
  });
}

/** Adds a queued run. If there is one with the same `once` already, its id is returned instead. */
export async function insertRun(step: Step, version: Version, run: NewRun): Promise<string> {
  const { definition: flow } = version;
  const { date } =
    run.date === undefined ? periodOfTick(flow, new Date()) : parsePeriod(flow, run.date);
  const values = resolveParams(flow, run.params ?? {});
  const params = toJson(values);
  // A called run can be handed its caller's params in many forms, so it only inherits trust, as does a retry.
  const trusted =
    run.trusted || (!run.parentRun && !run.retryOf && !hasFreeText(flow.params, values));
  const dueBy =
    flow.deadline && !run.background ? new Date(Date.now() + toMillis(flow.deadline)) : null;
  const inserted = await step.trx
    .with('run', (db) =>
      db
        .insertInto('runs')
        .values({
          ...run,
          id: newId(),
          flow: flow.id,
          version: version.number,
          date,
          params,
          dueBy,
          trusted,
        })
        .onConflict((conflict) =>
          conflict.columns(['flow', 'once']).where('once', 'is not', null).doNothing(),
        )
        .returning('id'),
    )
    .with('task', (db) =>
      db
        .insertInto('tasks')
        .columns(['run', 'node'])
        .expression(sql`select id, unnest(${Object.keys(flow.nodes)}::text[]) from run`),
    )
    .selectFrom('run')
    .select('id')
    .executeTakeFirst();
  const { id } =
    inserted ??
    (await step.trx
      .selectFrom('runs')
      .select('id')
      .where('flow', '=', flow.id)
      .where('once', '=', run.once ?? null)
      .executeTakeFirstOrThrow());
  step.afterCommit(() =>
    step.engine.events.publish({ type: 'run', id, flow: flow.id, finished: false }),
  );
  return id;
}
