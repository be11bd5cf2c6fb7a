import { z } from 'zod';
import type { SqlValue } from '../data.ts';
import { UserError } from '../errors.ts';
import { didYouMean } from '../suggest.ts';
import { isCalendarDate } from '../time/periods.ts';

export type ParamValue = string | number | boolean;
export type ParamValues = Record<string, ParamValue>;

const PARAM_TYPES = ['string', 'integer', 'number', 'boolean', 'date', 'path'] as const;
export type ParamType = (typeof PARAM_TYPES)[number];

export const SQL_TYPES: Record<ParamType, SqlValue['type']> = {
  string: 'VARCHAR',
  integer: 'BIGINT',
  number: 'DOUBLE',
  boolean: 'BOOLEAN',
  date: 'DATE',
  path: 'VARCHAR',
};

const EXPECTED: Record<ParamType, string> = {
  string: 'text',
  integer: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  date: 'a date such as 2024-03-31',
  path: 'a path',
};

const RESERVED = ['date', 'start', 'end', 'timezone'];
const scalar = z.union([z.string(), z.number(), z.boolean()]);

const paramSchema = z
  .strictObject({
    type: z.enum(PARAM_TYPES).default('string'),
    default: scalar.optional().describe('Without a default, every run must give a value.'),
    description: z.string().optional(),
    options: z.array(scalar).min(1).optional().describe('The only values allowed.'),
  })
  .superRefine((param, context) => {
    if (param.default === undefined || convert(param, param.default) !== undefined) return;
    context.addIssue({ code: 'custom', path: ['default'], message: `expected ${expected(param)}` });
  });

export type Param = z.output<typeof paramSchema>;

export const paramsSchema = z.record(
  z
    .string()
    .regex(/^[A-Za-z]\w*$/, 'must start with a letter, followed by letters, digits or _')
    .refine((name) => !RESERVED.includes(name.toLowerCase()), 'is a name that every run has'),
  paramSchema,
);

/** A run's params: those given, converted to their types, and the defaults of the rest. */
export function resolveParams(
  flow: { id: string; params: Record<string, Param> },
  given: Record<string, unknown>,
): ParamValues {
  const names = Object.keys(flow.params);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const all = names.length > 0 ? ` Its params: ${names.join(', ')}.` : '';
    const hint = didYouMean(unknown, names) || all;
    throw new UserError(`flow "${flow.id}" has no param "${unknown}".${hint}`);
  }
  const entries = Object.entries(flow.params).map(([name, param]) => {
    const raw = (Object.hasOwn(given, name) ? given[name] : undefined) ?? param.default;
    if (raw === undefined) {
      throw new UserError(`flow "${flow.id}" needs the param "${name}": ${expected(param)}`);
    }
    const value = convert(param, raw);
    if (value === undefined) {
      throw new UserError(`param "${name}" must be ${expected(param)}, not ${JSON.stringify(raw)}`);
    }
    return [name, value];
  });
  return Object.fromEntries(entries);
}

interface Typed {
  type: ParamType;
  options?: ParamValue[] | undefined;
}

function expected({ type, options }: Typed): string {
  return options ? `one of ${options.join(', ')}` : EXPECTED[type];
}

function convert({ type, options }: Typed, raw: unknown): ParamValue | undefined {
  if (!scalar.safeParse(raw).success) return undefined;
  const value = fromText(type, String(raw));
  const allowed = !options || options.some((option) => fromText(type, String(option)) === value);
  return allowed ? value : undefined;
}

function fromText(type: ParamType, text: string): ParamValue | undefined {
  switch (type) {
    case 'integer':
      if (!/^[+-]?\d+$/.test(text) || BigInt.asIntN(64, BigInt(text)) !== BigInt(text)) return;
      // Past 2^53 a number would lose digits, so such a value stays text until it is bound.
      return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text).toString();
    case 'number':
      return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : undefined;
    case 'boolean':
      return /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined;
    case 'date':
      return isCalendarDate(text) ? text : undefined;
    default:
      return text.includes('\0') ? undefined : text;
  }
}

/** Whether any value is text that the flow's author did not write, and so could hold anything. */
export function hasFreeText(params: Record<string, Param>, values: ParamValues): boolean {
  return Object.entries(params).some(
    ([name, param]) =>
      SQL_TYPES[param.type] === 'VARCHAR' &&
      !param.options &&
      values[name] !== String(param.default),
  );
}
