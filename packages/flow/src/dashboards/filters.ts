import { DateTime } from 'luxon';
import { z } from 'zod';
import type { SqlType, SqlValues } from '../data.ts';
import { UserError } from '../errors.ts';

const option = z.union([z.string(), z.number(), z.boolean()]);
const label = z.string().optional();
const offered = { label, options: z.array(option).min(1).optional(), sql: z.string().optional() };

export const filterSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('dates'), label, default: z.string().optional() }),
  z.strictObject({
    type: z.literal('choice'),
    ...offered,
    default: option.optional(),
    required: z.boolean().optional(),
  }),
  z.strictObject({ type: z.literal('choices'), ...offered, default: z.array(option).optional() }),
  z.strictObject({ type: z.literal('text'), label, default: z.string().optional() }),
]);

type Option = z.infer<typeof option>;

/** The schema says which of these keys each type takes. */
export interface Filter {
  type: z.infer<typeof filterSchema>['type'];
  label?: string;
  options?: Option[];
  sql?: string;
  default?: Option | Option[];
  required?: boolean;
}

/** What a reader chose, as the address has it. A filter that is left out has its default. */
export type FilterValues = Record<string, string[]>;

export function chosenFor(name: string, filter: Filter, values: FilterValues): string[] {
  const given = Object.hasOwn(values, name) ? values[name] : undefined;
  return (given ?? [filter.default ?? []].flat().map(String)).filter((text) => text !== '');
}

/** The names, without `$`, by which SQL reads a filter. */
export function boundNames(name: string, { type }: Filter): string[] {
  return type === 'dates' ? [`${name}_start`, `${name}_end`] : [name];
}

const dayOf = (text: string): DateTime => DateTime.fromFormat(text, 'yyyy-MM-dd', { zone: 'utc' });

/** The first and last day of `2024-03-01..2024-03-31` or of `30d`. An open end is empty. */
export function readDateRange(text: string, now: Date): [string, string] | undefined {
  const days = /^([1-9]\d{0,4})d$/.exec(text)?.[1];
  if (days) {
    const today = DateTime.fromJSDate(now, { zone: 'utc' });
    return [today.minus({ days: Number(days) - 1 }).toISODate() ?? '', today.toISODate() ?? ''];
  }
  const [first = '', last, ...rest] = text.split('..');
  if (last === undefined || rest.length > 0) return undefined;
  return [first, last].every((it) => it === '' || dayOf(it).isValid) ? [first, last] : undefined;
}

export function typeOfOptions(options: Option[]): SqlType {
  if (options.every(Number.isSafeInteger)) return 'BIGINT';
  if (options.every((it) => typeof it === 'number')) return 'DOUBLE';
  return options.every((it) => typeof it === 'boolean') ? 'BOOLEAN' : 'VARCHAR';
}

const READERS: Record<SqlType, [words: string, read: (text: string) => Option | undefined]> = {
  VARCHAR: ['text', (text) => text],
  // It stays text, as a JavaScript number cannot hold every 64-bit id.
  BIGINT: [
    'a whole number',
    (text) =>
      /^-?\d+$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? text : undefined,
  ],
  DOUBLE: ['a number', (text) => (Number.isFinite(Number(text)) ? Number(text) : undefined)],
  BOOLEAN: ['true or false', (text) => (/^(true|false)$/.test(text) ? text === 'true' : undefined)],
  DATE: ['a date such as 2024-03-31', (text) => (dayOf(text).isValid ? text : undefined)],
  TIMESTAMP: [
    'a time such as 2024-03-31 12:00:00',
    (text) => DateTime.fromSQL(text, { zone: 'utc' }).toSQL({ includeOffset: false }) ?? undefined,
  ],
};

/** A filter's SQL values. `type` is that of its options. Nothing chosen is null, or all dates. */
export function bindFilter(
  name: string,
  filter: Filter,
  chosen: string[],
  type: SqlType,
  now: Date,
): SqlValues {
  const refuse = (expected: string, found: string): never => {
    throw new UserError(`filter "${name}": expected ${expected}, but found "${found}"`);
  };
  if (filter.type !== 'choices' && chosen.length > 1) refuse('one value', chosen.join(', '));
  if (filter.type === 'dates') {
    const [text = '..'] = chosen;
    const [first, last] = readDateRange(text, now) ?? refuse('2024-03-01..2024-03-31 or 30d', text);
    const end = last && last < '9999-12-31' ? dayOf(last).plus({ days: 1 }).toISODate() : null;
    return {
      [`${name}_start`]: { type: 'DATE', value: first || '0001-01-01' },
      [`${name}_end`]: { type: 'DATE', value: end ?? '9999-12-31' },
    };
  }
  const [words, read] = READERS[type];
  const items = chosen.map((text) => read(text) ?? refuse(words, text));
  if (filter.type !== 'choices') return { [name]: { type, value: items[0] ?? null } };
  return { [name]: { type, list: true, value: items.length > 0 ? items : null } };
}
