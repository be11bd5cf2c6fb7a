import { createHash } from 'node:crypto';
import { basename, posix } from 'node:path';
import { type Done, PermanentError, SettingError } from '@headrace/flow';
import { planShape, type Session, writeDataset } from '@headrace/lake';
import { z } from 'zod';
import { assertUnchanged } from '../changing-files.ts';
import type { ColumnsContext, PortColumns, RunContext } from '../processor.ts';
import { isHidden, type Store } from './store.ts';

export function remotePathField(description: string): z.ZodString {
  return z
    .string()
    .min(1, 'must not be empty')
    .refine((path) => !/^\w+:\/\//.test(path), 'expected a path. The connection names the server')
    .refine((path) => !path.split('/').includes('..'), 'must not contain ".."')
    .meta({ description, guard: 'remote-path' });
}

export const absolute = (path: string): string => posix.join('/', path);

export const putFields = {
  path: remotePathField(
    'The file to write. End it with `/` for a folder, in which files keep their names and rows ' +
      'become `data.parquet`.',
  ),
  partitionBy: z
    .array(z.string().min(1))
    .default([])
    .meta({
      description:
        'For rows: columns whose values become `key=value` folders below the path. The partitions ' +
        'that the input has rows for are replaced, and others stay.',
      widget: 'columns',
    }),
  onConflict: z.enum(['replace', 'skip', 'fail']).default('replace').meta({
    description: 'What to do about a file or partition that exists.',
  }),
};

type Settings = z.infer<z.ZodObject<typeof putFields>>;

export async function putColumns({
  settings,
  inputs: [input],
}: ColumnsContext<Settings>): Promise<PortColumns> {
  const { partitionBy } = settings;
  if (input?.columns)
    planShape({ table: '', mode: 'replace', keys: [], partitionBy }, input.columns);
  return { out: input?.columns };
}

/** What PutHDFS and PutS3 do. It closes the store. */
export async function putFiles(context: RunContext<Settings>, store: Store): Promise<Done> {
  const { settings, inputs, lake, signal, task, log } = context;
  signal.throwIfAborted();
  const data = inputs[0]?.data ?? { kind: 'files', files: [] };
  const replace = settings.onConflict === 'replace';
  const tag = createHash('sha256').update(task.repeatKey).digest('hex').slice(0, 12);

  /** All that a reader would take as part of the same partition, or the file itself. */
  async function rivalsOf(path: string): Promise<string[]> {
    const place = settings.partitionBy.length > 0 ? posix.dirname(path) : path;
    const found = (await store.list(place)).map((file) => file.path);
    return found.filter(
      (it) => it === path || (place !== path && !isHidden(posix.relative(place, it))),
    );
  }

  async function deliver(files: Map<string, string>): Promise<number> {
    const rivals = new Map<string, string[]>();
    for (const path of files.keys()) rivals.set(path, await rivalsOf(path));
    const [taken] = [...rivals.values()].flat();
    if (taken && settings.onConflict === 'fail') throw conflict(store.uri(taken));
    let written = 0;
    for (const [path, localPath] of files) {
      const others = rivals.get(path) ?? [];
      const beforePublish = async (): Promise<void> => {
        await context.assertCurrent();
        assertUnchanged(data.files.filter((file) => file.path === localPath));
      };
      const upload = { localPath, path, replace, tag, beforePublish };
      const isWritten = (replace || others.length === 0) && (await store.write(upload));
      if (!isWritten && settings.onConflict === 'fail') throw conflict(store.uri(path));
      log.info(`${isWritten ? 'Wrote' : 'Kept the existing'} ${store.uri(path)}`);
      if (!isWritten) continue;
      for (const other of others) if (other !== path) await store.remove(other);
      written++;
    }
    return written;
  }

  const files = await lake
    .withSession(signal, async (session) => deliver(await planFiles(context, session)))
    .finally(store.close);
  const path = absolute(settings.path).replace(/(.)\/$/, '$1');
  return { outputs: { out: data }, result: { path, uri: store.uri(path), files } };
}

function conflict(uri: string): Error {
  return new PermanentError(
    `${uri} exists, and "onConflict" is fail. To keep both, give each run its own "path"`,
  );
}

/** From each remote path to the local file that goes there. */
async function planFiles(
  { settings, inputs, task }: RunContext<Settings>,
  session: Session,
): Promise<Map<string, string>> {
  const data = inputs[0]?.data;
  const target = absolute(settings.path);
  const isFolder = target.endsWith('/') || settings.partitionBy.length > 0;
  const placeOf = (name: string): string => (isFolder ? posix.join(target, name) : target);
  if (data?.kind === 'rows') {
    const { run, flow, node, date } = task;
    const pieces = await writeDataset(session, data, settings.partitionBy, {
      run,
      flow,
      node,
      date,
    });
    return new Map([...pieces].map(([folder, file]) => [placeOf(`${folder}/data.parquet`), file]));
  }
  if (settings.partitionBy.length > 0) {
    throw new SettingError(['partitionBy'], 'only rows can be partitioned. Use ConvertToParquet');
  }
  const given = data?.files ?? [];
  const files = new Map(given.map((file) => [placeOf(basename(file.name)), file.path]));
  if (files.size === given.length) return files;
  throw new SettingError(
    ['path'],
    isFolder
      ? 'two input files have one name'
      : `there are ${given.length} files. End the path with "/"`,
  );
}
