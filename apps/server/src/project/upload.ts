import { randomUUID } from 'node:crypto';
import { createWriteStream, existsSync, renameSync, statSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { UserError } from '@headrace/flow';
import type { Project } from './project.ts';
import { editablePath } from './write.ts';

export const MAX_UPLOAD_BYTES = 2 * 2 ** 30;

const DEFINITION = /^headrace\.ya?ml$|\.(flow|dashboard)\.ya?ml$/i;

export function assertUploadFits(bytes: number): void {
  if (bytes <= MAX_UPLOAD_BYTES) return;
  const message = 'the file is over the limit of 2 GB. Compress it, or copy it into the project';
  throw new UserError(message, 'too_large');
}

/** Gives the file's size. It appears whole or not at all. */
export async function saveUpload(
  project: Project,
  { path, replace }: { path: string; replace: boolean },
  content: AsyncIterable<Buffer> | Buffer[],
): Promise<number> {
  const full = editablePath(project, path);
  if (DEFINITION.test(basename(full))) {
    throw new UserError(`"${path}" would be a flow, dashboard or project file. Upload only data`);
  }
  const assertFree = (): void => {
    if (!existsSync(full)) return;
    if (statSync(full).isDirectory()) throw new UserError(`"${path}" is a folder. Name a file`);
    if (!replace) throw new UserError(`"${path}" exists already`, 'conflict');
  };
  assertFree();
  await mkdir(dirname(full), { recursive: true }).catch((error: NodeJS.ErrnoException) => {
    throw new UserError(`the folder for "${path}" cannot be made (${error.code})`);
  });
  let bytes = 0;
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of content) {
      bytes += chunk.length;
      assertUploadFits(bytes);
      yield chunk;
    }
  }
  const aside = join(dirname(full), `.${randomUUID()}.tmp`);
  try {
    await pipeline(counted(), createWriteStream(aside, { flush: true }));
    // Again, as an upload takes a while.
    assertFree();
    renameSync(aside, full);
  } finally {
    await rm(aside, { force: true });
  }
  return bytes;
}
