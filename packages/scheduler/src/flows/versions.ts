import {
  type CodeFiles,
  didYouMean,
  type Flow,
  flowSchema,
  formatProblem,
  UserError,
} from '@headrace/flow';
import type { Db } from '../record/database.ts';
import { prepare } from '../record/prepared.ts';
import type { FileProblem } from '../record/tables.ts';

/** A flow as it was at one time, with the code that it refers to. It never changes. */
export interface Version {
  number: number;
  source: string;
  files: CodeFiles;
  definition: Flow;
  createdAt: Date;
}

export interface Versions {
  get(db: Db, flow: string, number: number): Promise<Version>;
  /** The version that a new run uses. */
  current(db: Db, flow: string): Promise<Version>;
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

  return { get, current: async (db, flow) => get(db, flow, await currentNumber(db, flow)) };
}

async function load(db: Db, flow: string, number: number): Promise<Version> {
  const row = await db
    .selectFrom('versions')
    .select(['number', 'source', 'files', 'definition', 'createdAt'])
    .where('flow', '=', flow)
    .where('number', '=', number)
    .executeTakeFirst();
  if (!row) throw new UserError(`flow "${flow}" has no version ${number}`, 'not_found');
  // Parsing gives a version that an earlier release stored the defaults of newer keys.
  return { ...row, definition: flowSchema.parse(row.definition) };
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
