import { UserError } from '@headrace/flow';
import { type Counts, sumOf, type TableVersion } from '@headrace/lake';
import { type RunRecord, withCalledRuns } from '@headrace/scheduler';
import type { TableChange } from '../api/schemas/table-history.ts';
import type { Runtime } from '../runtime.ts';

/** What a run and its family wrote. By default that is the runs which it called. */
export interface RunWrites {
  run: RunRecord;
  /** With the run itself. */
  family: RunRecord[];
  /** By table. The tables' logs are asked, since a run can commit and die before it says so. */
  versions: Map<string, TableVersion[]>;
  /** The writes that only the record still knows. Those of the first release have no counts. */
  forgotten: { table: string; counts: Counts | undefined }[];
}

export async function readRunWrites(
  { engine, lake }: Runtime,
  id: string,
  familyOf = withCalledRuns,
): Promise<RunWrites> {
  const family = await familyOf(engine, id);
  const run = family.find((it) => it.id === id);
  if (!run) throw new UserError(`no run "${id}"`, 'not_found');
  const versions = await lake.versionsBy(
    family.map((it) => it.id),
    (family[0] ?? run).createdAt,
  );
  const logged = new Set(
    [...versions.values()].flat().map(({ writer }) => `${writer?.run} ${writer?.node}`),
  );
  const forgotten: RunWrites['forgotten'] = [];
  for (const { id, flow, version, tasks } of family) {
    const { nodes } = (await engine.versions.get(engine.db, flow, version)).definition;
    for (const { node, result, reusedFrom, rows } of tasks) {
      if (!result?.table || reusedFrom || logged.has(`${id} ${node}`)) continue;
      if (nodes[node]?.use !== 'PutTable' || !(result.version || result.partitions || rows))
        continue;
      const counts = result.version ? sumOf([result as unknown as Counts]) : undefined;
      forgotten.push({ table: String(result.table), counts });
    }
  }
  return { run, family, versions, forgotten };
}

export function changesOf({ versions, forgotten }: RunWrites): TableChange[] {
  const counted = forgotten.filter(({ counts }) => counts);
  const tables = new Set([...versions.keys(), ...counted.map(({ table }) => table)]);
  return [...tables].sort().map((table) => {
    const kept = versions.get(table) ?? [];
    const rest = counted.flatMap((it) => (it.table === table && it.counts) || []);
    return { table, ...sumOf([...kept, ...rest]), version: kept.at(-1)?.number ?? null };
  });
}
