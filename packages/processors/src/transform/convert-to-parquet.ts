import { join } from 'node:path';
import { convertFiles, type DeclaredColumn, FILE_FORMATS, resolveDeclared } from '@headrace/lake';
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
});

export const convertToParquet = defineProcessor({
  name: 'ConvertToParquet',
  description: 'Reads JSON, JSON Lines, CSV or Parquet files into typed rows.',
  category: 'Transform',
  aliases: ['JSON → Parquet', 'CSV → Parquet', 'ConvertRecord'],
  input: { kind: 'files', min: 1, many: true },
  outputs: { out: 'rows' },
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
    return { out: columns.map(({ name, type }) => ({ name, type })) };
  },

  async run({ settings, inputs, lake, workDir, signal, sample }) {
    const files = inputs.flatMap(({ data }) => data.files);
    const options = { ...settings, columns: declaredColumns(settings.columns) };
    const out = await lake.withSession(signal, async (session) =>
      convertFiles(
        session,
        sample ? await fileHeads(session, files, sample, workDir) : files,
        options,
        join(workDir, 'rows.parquet'),
      ),
    );
    if (out.columns.length > 0) return { outputs: { out } };
    // With no record and no declaration there are no columns, so no later SQL could run.
    return { outputs: { out }, shortfall: { kind: 'empty', reason: 'the input has no records' } };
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
