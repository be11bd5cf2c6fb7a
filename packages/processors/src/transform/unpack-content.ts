import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type FileRef, messageOf, PermanentError, UserError } from '@headrace/flow';
import { CLUTTER, DEFAULT_UNPACKED_GB, readEnds, readGzip, withArchive } from '@headrace/lake';
import picomatch from 'picomatch';
import { z } from 'zod';
import { defineProcessor } from '../processor.ts';

const MOST_FILES = 10_000;

/** Writes out one member of an archive, unless it is not wanted. */
type Keep = (name: string, read: () => AsyncIterable<Buffer>) => Promise<void>;

export const unpackContent = defineProcessor({
  name: 'UnpackContent',
  description: 'Gives the files in zip, tar and gzip archives. Any other file passes as it is.',
  category: 'Transform',
  aliases: ['Unzip', 'Untar', 'Decompress'],
  input: { kind: 'files', min: 1, many: true },
  outputs: { out: 'files' },
  settings: z.strictObject({
    match: z
      .string()
      .min(1)
      .optional()
      .meta({
        description: 'Of the files in a zip or tar, keep only those whose path or name fits this.',
        examples: ['*.nc'],
      }),
    maxUnpackedGb: z.number().positive().default(DEFAULT_UNPACKED_GB).meta({
      description: 'The most that all of them may unpack to.',
      advanced: true,
    }),
  }),
  example: { match: '*.csv' },
  hasSideEffects: () => false,
  summary: ({ match }) => match ?? 'All files',

  async run({ settings, inputs, workDir, signal }) {
    signal.throwIfAborted();
    const fits = picomatch(settings.match ?? '**', { dot: true });
    const files: FileRef[] = [];
    let [count, total] = [0, 0];

    /** A member's path never becomes one on the disk, so none can lead out of the work folder. */
    async function write(member: string, chunks: AsyncIterable<Buffer>): Promise<FileRef> {
      if (++count > MOST_FILES) throw new PermanentError(`there are over ${MOST_FILES} files`);
      const name = basename(member);
      const path = join(workDir, String(count), name.replace(/[^\w.-]|^\.+/g, '_').slice(-100));
      const file = { path, name, bytes: 0 };
      async function* counted(): AsyncGenerator<Buffer> {
        for await (const chunk of chunks) {
          file.bytes += chunk.length;
          total += chunk.length;
          if (total > settings.maxUnpackedGb * 1e9) {
            const problem = `the files unpack to more than ${settings.maxUnpackedGb} GB`;
            throw new PermanentError(`${problem}. Raise "maxUnpackedGb" if that is expected.`);
          }
          yield chunk;
        }
      }
      await mkdir(dirname(path));
      await pipeline(counted, createWriteStream(path), { signal });
      return file;
    }

    const keep: Keep = async (name, read) => {
      const isWanted = !CLUTTER.test(name) && (fits(name) || fits(basename(name)));
      if (isWanted) files.push(await write(name, read()));
    };

    async function unpack(given: FileRef): Promise<void> {
      const isGzip = (await kindOf(given.path)) === 'gzip';
      const name = given.name.replace(/\.gz$/i, '');
      const file = isGzip ? await write(name, readGzip(given.path)) : given;
      const kind = await kindOf(file.path);
      if (kind !== 'zip' && kind !== 'tar') return void files.push(file);
      await (kind === 'zip' ? readZip : readTar)(file.path, keep);
      if (isGzip) await rm(dirname(file.path), { recursive: true });
    }

    const given = inputs.flatMap(({ data }) => data.files);
    for (const file of given) {
      await unpack(file).catch((error) => {
        if (error instanceof UserError || signal.aborted || 'syscall' in error) throw error;
        throw new PermanentError(`"${file.name}" cannot be unpacked: ${messageOf(error)}`);
      });
    }
    if (given.length > 0 && files.length === 0) {
      throw new PermanentError(
        `"${given[0]?.name}" holds no file that fits "${settings.match ?? '*'}"`,
      );
    }
    return { outputs: { out: { kind: 'files', files } }, result: { files: files.length } };
  },
});

async function kindOf(path: string): Promise<'gzip' | 'zip' | 'tar' | undefined> {
  const [start] = await readEnds(path);
  if (start.toString('hex', 0, 2) === '1f8b') return 'gzip';
  if (/^504b0(304|506)/.test(start.toString('hex', 0, 4))) return 'zip';
  return start.toString('latin1', 257, 262) === 'ustar' ? 'tar' : undefined;
}

function readZip(path: string, keep: Keep): Promise<void> {
  return withArchive(path, async ({ names, read }) => {
    for (const name of names) await keep(name, () => read(name));
  });
}

async function readTar(path: string, keep: Keep): Promise<void> {
  const extract = (await import('tar-stream')).default.extract();
  const file = createReadStream(path).on('error', (error) => extract.destroy(error));
  file.pipe(extract).on('close', () => file.destroy());
  for await (const entry of extract) {
    if (entry.header.type === 'file')
      await keep(entry.header.name.replace(/^\.\//, ''), () => entry as AsyncIterable<Buffer>);
    entry.resume();
  }
}
