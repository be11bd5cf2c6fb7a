import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type FileRef, PermanentError, SettingError } from '@headrace/flow';
import { EXPORT_FORMATS, exportRows, flushAll } from '@headrace/lake';
import { z } from 'zod';
import { defineProcessor, type RunContext } from '../processor.ts';

const settings = z.strictObject({
  path: z
    .string()
    .min(1, 'must not be empty')
    .meta({
      description:
        'The file to write, absolute or from the project. One that exists is replaced. End it ' +
        'with `/` for a folder, in which files keep their names.',
      widget: 'path',
    }),
  format: z.enum(EXPORT_FORMATS).optional().meta({
    description: "For rows. By default the path's extension decides. Files are copied as they are.",
  }),
  escapeFormulas: z.boolean().default(true).meta({
    description: "In CSV, put `'` before text that a spreadsheet would run as a formula.",
    advanced: true,
  }),
});

type Context = RunContext<z.infer<typeof settings>>;

interface Delivery {
  path: string;
  writeTo(hiddenPath: string): Promise<void>;
}

export const putFile = defineProcessor({
  name: 'PutFile',
  description: 'Saves files as they are, or rows as CSV, JSON, JSON Lines or Parquet.',
  category: 'Put',
  aliases: ['Export', 'Write file'],
  input: { kind: 'files', min: 1, many: false },
  outputs: {},
  settings,
  example: { path: 'exports/totals-{{ date }}.csv' },
  hasSideEffects: () => true,
  summary: ({ path }) => path,

  async run(context) {
    context.signal.throwIfAborted();
    const deliveries = await planDeliveries(context);
    const staged = deliveries.map((delivery) => {
      return { ...delivery, hidden: join(dirname(delivery.path), `.headrace-${randomUUID()}.tmp`) };
    });
    try {
      for (const { hidden, writeTo } of staged) {
        await mkdir(dirname(hidden), { recursive: true });
        await writeTo(hidden);
      }
      await flushAll(staged.map(({ hidden }) => hidden));
      await context.assertCurrent();
      context.signal.throwIfAborted();
      for (const { hidden, path } of staged) {
        await rename(hidden, path);
        context.log.info(`Wrote ${path}`);
      }
      await flushAll([...new Set(staged.map(({ path }) => dirname(path)))]);
    } finally {
      await Promise.allSettled(staged.map(({ hidden }) => rm(hidden, { force: true })));
    }
    const data = context.inputs[0]?.data;
    const result = { path: resolve(context.projectDir, context.settings.path) };
    return { result, ...(data?.kind === 'rows' && { rows: data.rows }) };
  },
});

async function planDeliveries(context: Context): Promise<Delivery[]> {
  const { settings, inputs, projectDir, lake, signal } = context;
  const data = inputs[0]?.data;
  if (!data) throw new PermanentError('this node needs an input. Name one in "from".');
  const target = resolve(projectDir, settings.path);
  const found = await stat(target).catch(() => undefined);
  const isFolder = settings.path.endsWith('/') || found?.isDirectory() === true;

  if (data.kind === 'files') {
    assertDistinct(data.files, isFolder);
    return data.files.map((file) => ({
      path: isFolder ? join(target, basename(file.name)) : target,
      writeTo: (path) => pipeline(createReadStream(file.path), createWriteStream(path), { signal }),
    }));
  }
  if (isFolder) throw new SettingError(['path'], `"${settings.path}" is a folder. Name a file.`);
  const extension = extname(target).slice(1).toLowerCase().replace('ndjson', 'jsonl');
  const format = settings.format ?? EXPORT_FORMATS.find((format) => format === extension);
  if (!format) {
    throw new SettingError(
      ['format'],
      `cannot tell the format from "${basename(target)}". Set one of ${EXPORT_FORMATS.join(', ')}.`,
    );
  }
  const writeTo = (path: string): Promise<void> =>
    lake.withSession(signal, (session) => exportRows(session, data, path, { ...settings, format }));
  return [{ path: target, writeTo }];
}

function assertDistinct(files: FileRef[], isFolder: boolean): void {
  if (!isFolder && files.length > 1) {
    throw new SettingError(['path'], `there are ${files.length} files. End the path with "/".`);
  }
  const names = new Set<string>();
  for (const { name } of files) {
    if (names.has(basename(name))) {
      throw new PermanentError(`two files are named "${name}", so one would replace the other`);
    }
    names.add(basename(name));
  }
}
