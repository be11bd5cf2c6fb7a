import { join } from 'node:path';
import { inScratch } from '../harness/places.ts';
import { flowRunner } from '../harness/runs.ts';
import { withServer } from '../harness/server.ts';

/** The rows with `count` ids, from `first` and `step` apart. */
export interface Ids {
  first: number;
  count: number;
  step?: number;
}

export interface Writer {
  /** Runs a flow that writes these rows, and gives the milliseconds of its PutTable task. */
  write(mode: keyof typeof MODES, table: string, ids: Ids): Promise<number>;
  query(sql: string): Promise<unknown[][]>;
  folderOf(table: string): string;
}

interface Run {
  status: string;
  note: string | null;
  tasks: { node: string; startedAt: string; finishedAt: string }[];
}

const MODES = { append: {}, upsert: { keys: ['id'] } };

const ROWS = `
  select
    id,
    timestamp '2024-01-01' + to_seconds(id) as sold_at,
    'shop ' || hash(id) % 500 as shop,
    (hash(id, 1) % 100000) / 100 as amount,
    md5(id::text) as receipt,
    $date as written_for
  from (select $first + range * $step as id from range($count))`;

function flowFile([mode, settings]: [string, object]): [string, string] {
  const number = { type: 'integer', default: 1 };
  const flow = {
    version: 2,
    id: mode,
    params: { table: { type: 'string' }, first: number, count: number, step: number },
    nodes: {
      rows: { use: 'QuerySQL', with: { sql: ROWS } },
      save: {
        use: 'PutTable',
        from: 'rows',
        with: { table: 'bench.{{ params.table }}', mode, ...settings },
      },
    },
  };
  return [`${mode}.flow.yaml`, JSON.stringify(flow)];
}

/** A new project on `headrace serve`, with flows that write unpartitioned tables in `bench`. */
export function withWriter<T>(work: (writer: Writer) => Promise<T>): Promise<T> {
  const files = Object.fromEntries(Object.entries(MODES).map(flowFile));
  return inScratch((dir) =>
    withServer({ dir, files }, async ({ api }) => {
      const runFlow = await flowRunner(api);
      return work({
        async write(mode, table, ids) {
          const run = await api.get<Run>(`/runs/${await runFlow(mode, { table, ...ids })}`);
          const save = run.tasks.find((task) => task.node === 'save');
          if (!save || run.status !== 'succeeded') throw new Error(`${mode} failed: ${run.note}`);
          return Date.parse(save.finishedAt) - Date.parse(save.startedAt);
        },
        query: async (sql) => (await api.post<{ rows: unknown[][] }>('/query', { sql })).rows,
        folderOf: (table) => join(dir, '.headrace', 'lake', 'bench', table),
      });
    }),
  );
}

/** Throws unless the table has each id from 0 to `count - 1`, once. */
export async function assertIds(writer: Writer, table: string, count: number): Promise<void> {
  const [found = []] = await writer.query(
    `select count(*), count(distinct id), max(id) + 1 from bench.${table}`,
  );
  if (found.length > 0 && found.every((it) => it === count)) return;
  throw new Error(`bench.${table} should have ${count} ids, but gave ${JSON.stringify(found)}`);
}
