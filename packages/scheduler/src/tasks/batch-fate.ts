import type { FlowNode, Status } from '@headrace/flow';
import { sql } from 'kysely';
import type { Engine } from '../engine.ts';
import { type Identity, lastingName } from '../flows/identity.ts';
import { type Delivery, deliveryOf, type Ended } from './delivery.ts';
import type { Head } from './positions.ts';

/**
 * `unstored` has reached no node that stores it, so a larger batch can take its place. `owed` may
 * be stored in part, and is safe only if it is read again under the same name.
 */
export type Fate =
  | { is: 'in-use' | 'delivered' | 'unstored' }
  | { is: 'owed'; missed?: [sink: string, cause: string] | undefined };

interface Holder {
  run: string;
  number: number;
  flow: string;
  version: number;
  node: string;
  status: Status;
  /** Whether it cannot get going until the asking run lets go of its tables. */
  isBehind: boolean;
  tasks: Ended[];
}

/**
 * What has become of a batch, in the runs that have had it and that `counts`. Undone ones never do.
 */
export async function fateOf(
  engine: Engine,
  { id, shared }: Pick<Head, 'id' | 'shared'>,
  asking: string,
  hasEffects: (node: FlowNode) => boolean,
  counts: (holder: { run: string; number: number }) => boolean = () => true,
): Promise<Fate> {
  const { rows } = await sql<Holder>`
    select run, number, flow, version, node, status,
      exists (select from table_holds where run = ${asking} and exclusive)
        and not exists (select from table_holds where run = runs.id) as is_behind,
      (select json_agg(task) from (
        select node, phase, attempts, shortfall from tasks where run = runs.id
      ) task) as tasks
    from batches join runs on runs.id = run
    where batches.id = ${id} and not given_up
    order by number desc
  `.execute(engine.db);
  const holders = rows.filter(counts);

  let latest: (Delivery & { identity: Identity }) | undefined;
  const reached = new Set<string>();
  for (const { flow, version, node, status, tasks } of holders) {
    if (status !== 'succeeded' && status !== 'skipped') continue;
    const { definition, identity } = await engine.versions.get(engine.db, flow, version);
    const delivery = deliveryOf(definition, node, tasks, hasEffects);
    for (const sink of delivery.reached) reached.add(lastingName(identity, sink));
    latest ??= { ...delivery, identity };
  }
  const missed =
    latest && [...latest.missed].find(([sink]) => !reached.has(lastingName(latest.identity, sink)));
  if (latest && !missed) return { is: 'delivered' };
  if (holders.some((it) => it.status === 'running' && !it.isBehind)) return { is: 'in-use' };
  return latest && !latest.isPartlyStored && !shared ? { is: 'unstored' } : { is: 'owed', missed };
}
