import type { z } from 'zod';
import type { Path } from '../errors.ts';
import { didYouMean } from '../suggest.ts';
import { fieldsAt, toFieldSchema } from './field-schemas.ts';
import { type Finding, isRecord, valueAt } from './problem.ts';

type Issue = z.core.$ZodIssue;

const TYPE_WORDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a map of keys and values',
  record: 'a map of keys and values',
};

/** Validates `value`, and says what is wrong in a user's words rather than zod's. */
export function validate<T>(
  schema: z.ZodType<T>,
  value: unknown,
): { value: T; findings: [] } | { value: undefined; findings: Finding[] } {
  const result = schema.safeParse(value, { error: defaultMessage });
  if (result.success) return { value: result.data, findings: [] };
  const findings = result.error.issues
    .flatMap((issue) => closestBranch(issue))
    .flatMap((issue) => explain(issue, schema, value));
  return { value: undefined, findings };
}

/** Used only where the schema has no message of its own. */
function defaultMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_type') {
    const expected = TYPE_WORDS[issue.expected] ?? issue.expected;
    const scalar = typeof issue.input === 'number' || typeof issue.input === 'boolean';
    const hint = issue.expected === 'string' && scalar ? '. Put it in quotes' : '';
    return `expected ${expected}, but found ${describe(issue.input)}${hint}`;
  }
  if (issue.code === 'invalid_value') return notOneOf(issue.input, issue.values);
  if (issue.code === 'too_small' && issue.origin === 'number') {
    return `must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`;
  }
  if (issue.code === 'too_big' && issue.origin === 'number') {
    return `must be ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}`;
  }
  if (issue.code === 'too_small' && issue.minimum === 1) return 'must not be empty';
  if (issue.code === 'invalid_union') {
    const { discriminator, options } = issue as { discriminator?: string; options?: unknown[] };
    if (discriminator && options) return notOneOf(valueAt(issue.input, [discriminator]), options);
    return `cannot be ${describe(issue.input)}`;
  }
  return undefined;
}

function notOneOf(input: unknown, values: readonly unknown[]): string {
  const options = values.map(String);
  const guess = typeof input === 'string' ? didYouMean(input, options) : '';
  const hint = options.some((it) => it === input) ? ' Remove the quotes.' : guess;
  const expected = options.length === 1 ? options[0] : `one of ${options.join(', ')}`;
  return `expected ${expected}, but found ${describe(input)}.${hint}`;
}

function describe(value: unknown): string {
  if (value === null || value === undefined) return 'nothing';
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'a map' : JSON.stringify(value);
}

/** Of a union's branches, the one that the user most likely meant. */
function closestBranch(issue: Issue): Issue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const [closest] = issue.errors
    .filter((branch) => !branch.some((it) => it.code === 'invalid_type' && it.path.length === 0))
    .sort((a, b) => a.length - b.length);
  if (!closest) return [issue];
  return closest.flatMap((it) => closestBranch({ ...it, path: [...issue.path, ...it.path] }));
}

function explain(issue: Issue, schema: z.ZodType, root: unknown): Finding[] {
  const path = issue.path as Path;
  if (issue.code === 'unrecognized_keys') {
    const known = fieldsAt(toFieldSchema(schema), path).flatMap((field) =>
      Object.keys(field.properties ?? {}),
    );
    return issue.keys.map((key) => {
      const hint = didYouMean(key, known) || ` Known keys: ${[...new Set(known)].join(', ')}.`;
      return { path: [...path, key], atKey: true, message: `unknown key "${key}".${hint}` };
    });
  }
  if (issue.code === 'invalid_key') {
    const message = `"${path.at(-1)}" ${issue.issues[0]?.message ?? 'cannot be used as a name'}`;
    return [{ path, atKey: true, message }];
  }
  const name = path.findLast((key) => typeof key === 'string');
  if (name === undefined) return [{ path, message: issue.message }];
  const missing = issue.code !== 'custom' && valueAt(root, path) === undefined;
  if (!missing) return [{ path, message: `${name}: ${issue.message}` }];
  const options = issue.code === 'invalid_value' && issue.values.length > 1 ? issue.values : [];
  const choice = options.length > 0 ? `. Choose one of: ${options.join(', ')}` : '';
  return [{ path, message: `"${name}" is required${choice}` }];
}
