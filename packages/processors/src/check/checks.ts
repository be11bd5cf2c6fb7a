import { codeField } from '@headrace/flow';
import { quoteName, quoteText } from '@headrace/lake';
import { z } from 'zod';

const KINDS = ['notNull', 'unique', 'range', 'rowCount', 'sql'] as const;

const columnList = z.array(z.string().min(1)).min(1);
const bound = z.union([z.number(), z.string()]);
const hasBound = ({ min, max }: { min?: unknown; max?: unknown }): boolean =>
  min !== undefined || max !== undefined;

export const checkSchema = z
  .strictObject({
    notNull: columnList.optional().meta({
      description: 'Columns that must have a value.',
      widget: 'columns',
    }),
    unique: columnList.optional().meta({
      description: 'Columns that together must not repeat. The first such row passes.',
      widget: 'columns',
    }),
    range: z
      .strictObject({
        column: z.string().min(1).meta({ description: 'The column to check.', widget: 'column' }),
        min: bound.optional().meta({ description: 'The least value that passes.' }),
        max: bound.optional().meta({ description: 'The greatest value that passes.' }),
      })
      .refine(hasBound, 'needs min, max or both')
      .optional()
      .meta({ description: 'Bounds for a number, date or text. A null passes.' }),
    rowCount: z
      .strictObject({
        min: z.int().min(0).optional().meta({ description: 'The fewest rows that pass.' }),
        max: z.int().min(0).optional().meta({ description: 'The most rows that pass.' }),
      })
      .refine(hasBound, 'needs min, max or both')
      .optional()
      .meta({ description: 'Bounds for the number of rows.' }),
    sql: codeField('sql').optional().meta({
      title: 'SQL',
      language: 'sql',
      description: "A condition for each row. As in SQL's CHECK, a row fails only if it is false.",
    }),
    otherwise: z
      .enum(['fail', 'reject', 'empty', 'short'])
      .default('fail')
      .meta({
        description:
          '`fail` stops the run. `reject` sends the rows to the `rejected` port. `empty` says that ' +
          'the period has no data and skips what follows. `short` goes on, but marks it incomplete.',
      }),
    reason: z.string().min(1).optional().meta({
      description: 'What to say when the check does not hold.',
    }),
  })
  .refine(
    (check) => KINDS.filter((kind) => check[kind] !== undefined).length === 1,
    `needs exactly one of ${KINDS.join(', ')}`,
  )
  .refine((check) => !(check.rowCount && check.otherwise === 'reject'), {
    path: ['otherwise'],
    message: 'a row count has no rows to reject. Use fail, empty or short.',
  })
  .meta({ exclusive: [...KINDS] });

export type Check = z.infer<typeof checkSchema>;

/** What is wrong with a row that fails. */
export function reasonOf({ reason, notNull, unique, range, sql }: Check): string {
  if (reason) return reason;
  if (notNull) return `${notNull.join(' or ')} is null`;
  if (unique) return `duplicate ${unique.join(', ')}`;
  if (range) return `${range.column} is not ${describeBounds(range)}`;
  return `not (${sql?.replace(/\s+/g, ' ').trim()})`;
}

export function describeBounds({ min, max }: { min?: unknown; max?: unknown }): string {
  if (min === undefined) return `at most ${max}`;
  return max === undefined ? `at least ${min}` : `between ${min} and ${max}`;
}

/** SQL that is true for a row that fails. `isRejected` is SQL too. */
export function violationOf({ notNull, unique, range, sql }: Check, isRejected: string): string {
  if (notNull) return notNull.map((name) => `${quoteName(name)} is null`).join(' or ');
  if (unique) {
    const partition = [...unique.map(quoteName), isRejected].join(', ');
    return `row_number() over (partition by ${partition} order by _headrace_row) > 1`;
  }
  if (range) {
    const beyond = (operator: string, bound?: string | number): string[] => {
      if (bound === undefined) return [];
      const literal = typeof bound === 'number' ? bound : quoteText(bound);
      return [`${quoteName(range.column)} ${operator} ${literal}`];
    };
    return [...beyond('<', range.min), ...beyond('>', range.max)].join(' or ');
  }
  return sql ? `not (${sql}\n)` : 'false';
}
