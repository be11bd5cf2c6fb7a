import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { UserError } from '@headrace/flow';
import { glob } from 'tinyglobby';
import { z } from 'zod';
import {
  quietForField,
  stateOf,
  stillWritten,
  waitOutQuiet,
  watchedFile,
} from '../changing-files.ts';
import { defineProcessor } from '../processor.ts';

export const getFile = defineProcessor({
  name: 'GetFile',
  description: 'Picks up files from the disk, where they lie, without copying or removing them.',
  category: 'Get',
  aliases: ['ListFile', 'FetchFile', 'Read file'],
  input: null,
  outputs: { out: 'files' },
  settings: z.strictObject({
    path: z.string().min(1, 'must not be empty').meta({
      description:
        'A file, a folder or a pattern such as `exports/**/*.csv`, absolute or from the project.',
      widget: 'path',
    }),
    quietFor: quietForField,
  }),
  example: { path: 'exports/sales-*.csv' },
  hasSideEffects: () => false,
  summary: ({ path }) => path,

  async run({ settings, projectDir, signal, log, sample }) {
    signal.throwIfAborted();
    const files = (await findFiles(settings.path, projectDir, signal)).map(watchedFile);
    // Not permanent: with `retry`, a node can wait for a file that is late.
    if (files.length === 0) {
      throw new UserError(`no file matches "${resolve(projectDir, settings.path)}". Check "path".`);
    }
    if (!sample) {
      await waitOutQuiet(files, settings.quietFor, signal);
      const changed = files.find((file) => stateOf(file) !== 'same');
      if (changed) throw stillWritten(changed.path);
    }
    log.info(`Found ${files.length} ${files.length === 1 ? 'file' : 'files'}`);
    return { outputs: { out: { kind: 'files', files } }, result: { files: files.length } };
  },
});

export async function findFiles(
  pattern: string,
  cwd: string,
  signal: AbortSignal,
): Promise<string[]> {
  // Tried as a plain name first, since `export (1).csv` is no pattern.
  const path = resolve(cwd, pattern);
  const found = await stat(path).catch(() => undefined);
  if (found?.isFile()) return [path];
  const options = { absolute: true, expandDirectories: false, signal };
  const paths = found?.isDirectory()
    ? await glob('*', { ...options, cwd: path })
    : await glob(pattern.replace(/[()]/g, '\\$&'), { ...options, cwd });
  return paths.sort(new Intl.Collator('en', { numeric: true }).compare);
}
