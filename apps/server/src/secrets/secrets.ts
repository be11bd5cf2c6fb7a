import { join } from 'node:path';
import { PermanentError, secretNameSchema, UserError } from '@headrace/flow';
import type { Db } from '@headrace/scheduler';
import { keyInFile } from './key-file.ts';
import { seal, unseal } from './seal.ts';

const PREFIX = 'HEADRACE_SECRET_';
const LONGEST_VALUE = 100_000;
const SHORTEST_KEY = 32;

export interface SecretEntry {
  name: string;
  source: 'stored' | 'environment';
  updatedAt: Date | null;
}

/** Those in the environment, and those sealed in the record. Letter case plays no part in a name. */
export class Secrets {
  private key: string | undefined;

  constructor(
    private readonly db: Db,
    private readonly dataDir: string,
  ) {}

  /** The values of those of `names` that are set. */
  async read(names: string[]): Promise<Record<string, string>> {
    const entries: [string, string][] = [];
    for (const name of new Set(names)) {
      const value =
        process.env[PREFIX + name] ??
        process.env[PREFIX + name.toUpperCase()] ??
        (await this.stored(name.toUpperCase()));
      if (value !== undefined) entries.push([name, value]);
    }
    return Object.fromEntries(entries);
  }

  async list(): Promise<SecretEntry[]> {
    const stored = await this.db.selectFrom('secrets').select(['name', 'updatedAt']).execute();
    const entries = new Map(
      stored.map((it): [string, SecretEntry] => [it.name, { ...it, source: 'stored' }]),
    );
    for (const variable of Object.keys(process.env).filter((it) => it.startsWith(PREFIX))) {
      const name = variable.slice(PREFIX.length);
      entries.set(name, { name, source: 'environment', updatedAt: null });
    }
    return [...entries.values()].sort((a, b) => a.name.localeCompare(b.name));
  }

  async set(given: string, value: string): Promise<void> {
    const name = checkedName(given);
    if (value === '' || value.length > LONGEST_VALUE) {
      throw new UserError(`a secret has 1 to ${LONGEST_VALUE.toLocaleString('en-US')} characters`);
    }
    const row = { sealed: seal(this.readKey(), name, value), updatedAt: new Date() };
    await this.db
      .insertInto('secrets')
      .values({ name, ...row })
      .onConflict((conflict) => conflict.column('name').doUpdateSet(row))
      .execute();
  }

  async remove(given: string): Promise<void> {
    const deleted = await this.db
      .deleteFrom('secrets')
      .where('name', '=', checkedName(given))
      .executeTakeFirst();
    if (deleted.numDeletedRows === 0n)
      throw new UserError(`no stored secret "${given}"`, 'not_found');
  }

  private async stored(name: string): Promise<string | undefined> {
    const row = await this.db
      .selectFrom('secrets')
      .select('sealed')
      .where('name', '=', name)
      .executeTakeFirst();
    if (!row) return undefined;
    const value = unseal(this.readKey(), name, row.sealed);
    if (value !== undefined) return value;
    throw new PermanentError(
      `the secret ${name} was stored with another key. Restore HEADRACE_KEY or the data folder's "key" file, or set the secret again`,
    );
  }

  private readKey(): string {
    this.key ??= process.env.HEADRACE_KEY || keyInFile(join(this.dataDir, 'key'));
    if (this.key.length >= SHORTEST_KEY) return this.key;
    throw new PermanentError(`HEADRACE_KEY needs ${SHORTEST_KEY} random characters or more`);
  }
}

function checkedName(name: string): string {
  const [issue] = secretNameSchema.safeParse(name).error?.issues ?? [];
  if (issue) throw new UserError(`a secret's name ${issue.message}`);
  return name.toUpperCase();
}

export function missingSecretMessage(name: string): string {
  const ways = `on the Secrets page, with "headrace secret set", or as ${PREFIX}${name.toUpperCase()}`;
  return `the secret ${name} is not set. Set it ${ways}`;
}

const OWN_CREDENTIALS = /^(HEADRACE_(SECRET_.*|TOKEN|KEY)|DATABASE_URL|REDIS_URL)$/;

/** The environment that commands inherit, and the values that were kept from it. */
export function splitEnvironment(): { env: Record<string, string>; withheld: string[] } {
  const env: Record<string, string> = {};
  const withheld: string[] = [];
  for (const [name, value = ''] of Object.entries(process.env)) {
    if (OWN_CREDENTIALS.test(name)) withheld.push(value);
    else env[name] = value;
  }
  return { env, withheld };
}
