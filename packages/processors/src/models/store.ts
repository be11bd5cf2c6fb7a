import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type ModelReport, PermanentError } from '@headrace/flow';
import { z } from 'zod';
import type { Classifier } from './train.ts';

const FORMAT = 1;

/** The contents of `<data>/models/<name>/<version>.json`. */
export interface Model extends Classifier {
  report: ModelReport;
}

export const modelName = z
  .string()
  .regex(
    /^[a-z][a-z0-9_-]{0,99}$/,
    'must start with a lower-case letter, followed by those, digits, - or _',
  );

/** The period that it was trained for, and a digest of the model. */
export const modelVersion = z
  .string()
  .regex(/^[\dT+-]{10,20}_[0-9a-f]{10}$/, 'expected a version as TrainModel gives it');

const periodOf = (date: string): string => date.replaceAll(':', '');

/** Training on the same rows again gives the same version, and no version ever changes. */
export async function saveModel(
  dataDir: string,
  name: string,
  date: string,
  model: Model,
): Promise<string> {
  const text = JSON.stringify({ version: FORMAT, algorithm: 'decision-tree', ...model });
  const version = `${periodOf(date)}_${createHash('sha256').update(text).digest('hex').slice(0, 10)}`;
  const dir = join(dataDir, 'models', name);
  const hidden = join(dir, `.${randomUUID()}`);
  await mkdir(dir, { recursive: true });
  await writeFile(hidden, text, { flush: true });
  await rename(hidden, join(dir, `${version}.json`));
  return version;
}

/** The latest that was trained for `date` or before, so that a backfill never sees the future. */
export async function findVersion(
  dataDir: string,
  name: string,
  date: string,
): Promise<string | undefined> {
  const dir = join(dataDir, 'models', name);
  const files = await readdir(dir).catch(() => []);
  const versions = files
    .map((file) => file.replace(/\.json$/, ''))
    .filter((it) => modelVersion.safeParse(it).success);
  const periods = versions
    .map((it) => it.slice(0, -11))
    .filter((period) => period <= periodOf(date));
  const rivals = versions.filter((it) => it.slice(0, -11) === periods.sort().at(-1));
  const times = await Promise.all(
    rivals.map(async (it) => (await stat(join(dir, `${it}.json`))).mtimeMs),
  );
  return rivals[times.indexOf(Math.max(...times))];
}

export async function loadModel(dataDir: string, name: string, version: string): Promise<Model> {
  const text = await readFile(join(dataDir, 'models', name, `${version}.json`), 'utf8').catch(
    () => {
      throw new PermanentError(`the model "${name}" has no version ${version}`);
    },
  );
  const model = JSON.parse(text);
  if (model.version > FORMAT)
    throw new PermanentError(`the model "${name}" needs a newer Headrace`);
  return model;
}
