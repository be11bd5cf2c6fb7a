import { join } from 'node:path';
import { pythonWith } from '../../../scripts/cache.js';
import { HEADRACE, PEERS, ROOT } from '../harness/places.ts';
import { type Timed, timeCommand } from '../harness/process.ts';
import { duckdb, quote } from './duckdb.ts';

export const WORKFLOWS = join(ROOT, 'workflows');
export const OWN_FLOWS = join(ROOT, 'bench', 'project');

/** A `headrace` command with no server. It starts and stops its Postgres within the time. */
export function headrace(
  project: string,
  dataDir: string,
  args: string[],
  env: Record<string, string> = {},
): Promise<Timed> {
  return timeCommand([...HEADRACE, ...args, '--project', project, '--data', dataDir], { env });
}

/** The first command in a data folder also creates its database, which is no part of a job. */
export async function prepare(project: string, dataDir: string): Promise<void> {
  await headrace(project, dataDir, ['secret', 'list']);
}

export async function runOnFile(
  project: string,
  flow: string,
  file: string,
  dataDir: string,
  env: Record<string, string> = {},
): Promise<Timed> {
  await prepare(project, dataDir);
  return headrace(project, dataDir, ['run', flow, '--param', `path=${file}`], env);
}

export function duckdbScript(script: string, csv: string, cwd: string): Promise<Timed> {
  return timeCommand([process.execPath, join(PEERS, 'duckdb.js'), join(PEERS, script), csv], {
    cwd,
  });
}

export function sparkJob(job: string, csv: string, cwd: string): Promise<Timed> {
  const python = join(pythonWith(join(PEERS, 'spark.txt')), 'python');
  const env = { SPARK_LOCAL_IP: '127.0.0.1', PYSPARK_PYTHON: python };
  return timeCommand([python, join(PEERS, 'spark_jobs.py'), job, csv], { cwd, env });
}

/** A table's files, as any engine would read them. */
export function table(...path: string[]): string {
  return `read_parquet(${quote(join(...path, '**', '*.parquet'))})`;
}

/** Counts and checksums of all five tables. A mean is in millionths, as sums differ in the last bit. */
export async function starAnswer(dir: string): Promise<unknown> {
  const digest = (name: string, ...values: string[]): string =>
    `(select count(*) || ' rows, ' || bit_xor(hash(${values})) from ${table(dir, name)}) as ${name}`;
  const reading = `link_id, data_as_of, speed, id, travel_time, status, link_points,
    encoded_poly_line, encoded_poly_line_lvls, owner, transcom_id, borough, link_name`;
  const [answer] = await duckdb(
    `select ${[
      digest('raw_speeds', reading, 'day'),
      digest('rejected_speeds', reading),
      digest('fact', 'link_id, data_as_of, year, month', 'floor(speed * 1e6 + 0.123)'),
      digest('dim_location', 'link_id, link_name, borough'),
      digest('dim_date', 'data_as_of, weekday, [hour, day, day_of_year, year, month]::int[]'),
    ]}`,
  );
  return answer;
}
