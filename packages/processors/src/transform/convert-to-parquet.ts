import type { FileRef } from '@headrace/flow';
import {
  convertFiles,
  DATE_ORDERS,
  DEFAULT_UNPACKED_GB,
  type DeclaredColumn,
  FILE_FORMATS,
  isEncoding,
  outputColumns,
  REJECTED_COLUMNS,
  resolveDeclared,
} from '@headrace/lake';
import { z } from 'zod';
import { defineProcessor } from '../processor.ts';
import { fileHeads } from '../sample/file-heads.ts';

const type = z.string().min(1).meta({
  description: 'A DuckDB type, such as text, int, bigint, double, boolean, date or timestamp.',
  widget: 'column-type',
});

const column = z.strictObject({
  type,
  aliases: z.array(z.string().min(1)).optional().meta({
    description: 'Other names that a file may give the column.',
  }),
  formats: z.array(z.string().min(1)).optional().meta({
    description:
      'How dates are spelled, such as `%m/%d/%Y %I:%M:%S %p`. ISO 8601 is always understood.',
  }),
  optional: z.boolean().optional().meta({
    description: 'Whether a file may lack the column altogether, which makes it null.',
  }),
});

const settings = z.strictObject({
  columns: z
    .record(z.string().min(1), z.union([type, column]))
    .refine((columns) => Object.keys(columns).length > 0, 'must declare at least one column')
    .optional()
    .meta({
      description:
        'The columns to keep, each with its type. Names match whatever the letter case, spaces ' +
        'and underscores. Without this, all columns are kept and every record decides their types.',
    }),
  records: z
    .string()
    .min(1)
    .optional()
    .meta({
      description:
        'Where the records are in a JSON document, such as `data.items`, or `.` for its top. They ' +
        'may be an array of objects, or an object of parallel arrays.',
    }),
  format: z.enum(FILE_FORMATS).optional().meta({
    description: "By default, each file's contents decide. `json` covers JSON Lines.",
    advanced: true,
  }),
  delimiter: z.string().length(1).optional().meta({
    description: 'For CSV. By default a comma, tab, semicolon or pipe, as the header shows.',
    advanced: true,
  }),
  encoding: z
    .string()
    .refine(isEncoding, 'must name an encoding, such as windows-1252')
    .optional()
    .meta({
      description: 'The code page of text that is not UTF-8 or UTF-16. It is never guessed.',
      examples: ['windows-1252'],
      advanced: true,
    }),
  headerLine: z.int().min(1).optional().meta({
    description: 'For CSV and Excel: the line with the names. By default, titles are passed over.',
    advanced: true,
  }),
  stopAtBlankRow: z.boolean().optional().meta({
    description: 'Whether a blank row ends the table, for files with totals or a table below it.',
    advanced: true,
  }),
  decimal: z.enum(['.', ',']).optional().meta({
    description: "For CSV: the decimal mark. By default, the one that the file's numbers prove.",
    advanced: true,
  }),
  dateOrder: z.enum(DATE_ORDERS).optional().meta({
    description: 'How to read 03/04/2024. By default, as a day past the twelfth proves.',
    advanced: true,
  }),
  sheet: z.string().min(1).optional().meta({
    description: 'For Excel: the name of the sheet. By default the first that is not hidden.',
    advanced: true,
  }),
  originColumn: z
    .string()
    .min(1)
    .optional()
    .meta({
      description:
        "Adds a JSON column of this name: the row's `file`, the `names` that it gives the " +
        'columns, and what it `stated` above the header or around the records.',
      advanced: true,
    }),
  maxRejectedPercent: z.number().min(0).max(100).default(0).meta({
    description: 'The share of rows that may go to `rejected`. Past it, the task fails.',
  }),
  maxUnpackedGb: z.number().positive().default(DEFAULT_UNPACKED_GB).meta({
    description: 'The most that one gzip, zip or Excel file may unpack to.',
    advanced: true,
  }),
});

export const convertToParquet = defineProcessor({
  name: 'ConvertToParquet',
  description: 'Reads JSON, JSON Lines, CSV, Excel or Parquet files into typed rows.',
  category: 'Transform',
  aliases: ['JSON → Parquet', 'CSV → Parquet', 'ConvertRecord'],
  input: { kind: 'files', min: 1, many: true },
  outputs: { out: 'rows', rejected: 'rows' },
  settings,
  example: {
    columns: { shop: 'text', amount: 'double', sold_on: { type: 'date', formats: ['%d.%m.%Y'] } },
  },
  hasSideEffects: () => false,
  summary: ({ columns }) => {
    const count = Object.keys(columns ?? {}).length;
    return count ? `${count} ${count === 1 ? 'column' : 'columns'}` : 'All columns';
  },

  async columns({ settings, lake, signal }) {
    const declared = declaredColumns(settings.columns);
    if (!declared) return {};
    const columns = await lake.withSession(signal, (session) => resolveDeclared(session, declared));
    return { out: outputColumns(columns, settings.originColumn), rejected: REJECTED_COLUMNS };
  },

  async run({ settings, inputs, lake, workDir, signal, sample, log }) {
    const files = inputs.flatMap(({ data }) => data.files);
    const columns = declaredColumns(settings.columns);
    const { out, rejected, detected, warnings } = await lake.withSession(signal, (session) => {
      const cut = sample && ((all: FileRef[]) => fileHeads(session, all, sample, workDir));
      return convertFiles(session, files, { ...settings, columns, sample: cut }, workDir);
    });
    for (const line of detected) log.info(line);
    for (const line of warnings) log.warn(line);
    const outputs = { out, rejected };
    if (out.columns.length > 0) return { outputs };
    // With no record and no declaration there are no columns, so no later SQL could run.
    return { outputs, shortfall: { kind: 'empty', reason: 'the input has no records' } };
  },
});

function declaredColumns(
  columns: z.infer<typeof settings>['columns'],
): DeclaredColumn[] | undefined {
  return (
    columns &&
    Object.entries(columns).map(([name, column]) =>
      typeof column === 'string' ? { name, type: column } : { name, ...column },
    )
  );
}
