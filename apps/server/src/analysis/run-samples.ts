import { type Column, type Json, type Outputs, readYaml, toFlow } from '@headrace/flow';
import type { Engine, Version } from '@headrace/scheduler';
import type { SampledColumns } from './analyze.ts';
import { nodeKeys } from './node-keys.ts';

export interface RunSample {
  date: string;
  rows: number | null;
  result: Record<string, Json>;
  at: Date;
  /** With paths as the record keeps them. */
  outputs: Outputs;
}

/** The newest run may have stopped early, or found no data. */
const RUNS_TO_SEARCH = 5;
const keysByVersion = new WeakMap<Version, Map<string, string>>();

/** By node: its newest output, from a version in which its key was the same as in `keys`. */
export async function runSamples(
  { db, versions }: Engine,
  flow: string,
  keys: Map<string, string>,
): Promise<Map<string, RunSample>> {
  const newest = db
    .selectFrom('runs')
    .select('id')
    .where('flow', '=', flow)
    .where('startedAt', 'is not', null)
    .orderBy('number', 'desc')
    .limit(RUNS_TO_SEARCH);
  const tasks = await db
    .selectFrom('tasks')
    .innerJoin('runs', 'runs.id', 'tasks.run')
    .select([
      'tasks.node',
      'tasks.outputs',
      'tasks.rows',
      'tasks.result',
      'tasks.finishedAt',
      'runs.version',
      'runs.date',
    ])
    .where('tasks.run', 'in', newest)
    .where('tasks.phase', '=', 'succeeded')
    .orderBy('runs.number', 'desc')
    .execute();
  const samples = new Map<string, RunSample>();
  for (const { node, outputs, rows, result, finishedAt, version, date } of tasks) {
    if (samples.has(node) || !outputs || !finishedAt) continue;
    const key = keysOf(await versions.get(db, flow, version)).get(node);
    if (key === keys.get(node))
      samples.set(node, { date, at: finishedAt, outputs, rows, result: result ?? {} });
  }
  return samples;
}

function keysOf(version: Version): Map<string, string> {
  // From the text, as the draft's keys are: the stored definition need not keep a map's order.
  const keys =
    keysByVersion.get(version) ?? nodeKeys(toFlow(readYaml(version.source)), version.files);
  keysByVersion.set(version, keys);
  return keys;
}

export function sampledColumns(
  origin: SampledColumns['origin'],
  sample: { at: Date; outputs: Outputs } | undefined,
): SampledColumns | undefined {
  const ports = Object.entries(sample?.outputs ?? {}).flatMap(
    ([port, data]): [string, Column[]][] =>
      data.kind === 'rows' && data.columns.length > 0 ? [[port, data.columns]] : [],
  );
  return sample && ports.length > 0
    ? { origin, at: sample.at, ports: Object.fromEntries(ports) }
    : undefined;
}
