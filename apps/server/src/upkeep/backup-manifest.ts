import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { UserError } from '@headrace/flow';
import { z } from 'zod';

export const MANIFEST = 'backup.json';
export const BACKUP_FORMAT = 2;

const manifestSchema = z.object({
  version: z.int().min(1),
  headrace: z.string(),
  createdAt: z.string(),
  record: z.object({
    migrations: z.int(),
    tables: z.array(z.object({ name: z.string().regex(/^\w+$/), rows: z.int() })),
  }),
  tables: z.array(z.string()),
  /** Every file but the manifest. Format 1 has no such list. */
  files: z.array(z.object({ path: z.string(), bytes: z.int(), sha256: z.string() })).optional(),
});
export type Manifest = z.infer<typeof manifestSchema>;

const digestOf = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** It ends with a checksum of all that comes before. */
export function writeManifest(dir: string, manifest: Manifest): Promise<void> {
  const text = JSON.stringify({ ...manifest, sha256: digestOf(manifest) }, null, 2);
  return writeFile(join(dir, MANIFEST), `${text}\n`, { flush: true });
}

export async function readManifest(dir: string): Promise<Manifest> {
  const path = join(dir, MANIFEST);
  if (!existsSync(path)) {
    throw new UserError(`${dir} has no ${MANIFEST}, so it is not a finished backup`, 'usage');
  }
  const damaged = (why: string): UserError =>
    new UserError(`${path} is damaged: ${why}. Copy the backup again, or restore another`);

  const written = parseObject(await readFile(path, 'utf8'));
  if (!written) throw damaged('it is not a whole JSON object');
  const { sha256, ...rest } = written;
  if (Number(rest.version) > BACKUP_FORMAT) {
    throw new UserError('this backup needs a newer Headrace');
  }
  const { data: manifest, error } = manifestSchema.safeParse(rest);
  if (error) throw damaged(`"${error.issues[0]?.path.join('.')}" is missing or wrong`);
  const hasChecksum = manifest.version > 1 || sha256 !== undefined;
  if (hasChecksum && sha256 !== digestOf(rest)) throw damaged('it does not match its checksum');
  return manifest;
}

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    return z.record(z.string(), z.unknown()).parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
