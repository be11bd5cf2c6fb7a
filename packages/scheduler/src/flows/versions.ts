import {
  type CodeFiles,
  didYouMean,
  type Flow,
  formatProblem,
  toFlow,
  UserError,
} from '@headrace/flow';
import type { Db } from '../record/database.ts';
import { prepare } from '../record/prepared.ts';
import type { FileProblem, Pins } from '../record/tables.ts';
import type { Identity } from './identity.ts';

/** A flow as it was at one time, with the code that it refers to. It never changes. */
export interface Version {
  number: number;
  source: string;
  files: CodeFiles;
  definition: Flow;
  identity: Identity;
  createdAt: Date;
}

export interface Versions {
  get(db: Db, flow: string, number: number): Promise<Version>;
  /** The version that a new run uses. */
  current(db: Db, flow: string, pins?: Pins | null): Promise<Version>;
}

const CACHE_SIZE = 2000;

export function cacheVersions(): Versions {
  const cache = new Map<string, Version>();

  async function get(db: Db, flow: string, number: number): Promise<Version> {
    const key = `${flow}@${number}`;
    const version = cache.get(key) ?? (await load(db, flow, number));
    cache.delete(key);
    cache.set(key, version);
    if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value ?? key);
    return version;
  }

  async function current(db: Db, flow: string, pins?: Pins | null): Promise<Version> {
    const pinned = pins && Object.hasOwn(pins, flow) ? pins[flow] : undefined;
    return get(db, flow, pinned ?? (await currentNumber(db, flow)));
  }

  return { get, current };
}

async function load(db: Db, flow: string, number: number): Promise<Version> {
  const row = await db
    .selectFrom('versions')
    .select(['number', 'source', 'files', 'definition', 'identity', 'createdAt'])
    .where('flow', '=', flow)
    .where('number', '=', number)
    .executeTakeFirst();
  if (!row) throw new UserError(`flow "${flow}" has no version ${number}`, 'not_found');
  // Parsing gives a version that an earlier release stored the defaults of newer keys.
  // A version from before a rename has the old id.
  return { ...row, definition: { ...toFlow(row.definition), id: flow } };
}

const latest = prepare<{ id: string }, { version: number | null; problems: FileProblem[] }>(
  'select version, problems from flows where id = $id and not removed',
);

async function currentNumber(db: Db, id: string): Promise<number> {
  const [flow] = await latest(db, { id });
  if (!flow) {
    const flows = db.selectFrom('flows').where('removed', '=', false);
    const ids = (await flows.select('id').execute()).map((it) => it.id);
    throw new UserError(`no flow "${id}".${didYouMean(id, ids)}`, 'not_found');
  }
  if (flow.version !== null) return flow.version;
  const problems = flow.problems.map((problem) => formatProblem(problem.file, problem));
  throw new UserError([`flow "${id}" cannot run yet:`, ...problems].join('\n'), 'flow_broken');
}
