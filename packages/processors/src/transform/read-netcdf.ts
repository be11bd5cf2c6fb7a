import { join } from 'node:path';
import { PermanentError } from '@headrace/flow';
import {
  castList,
  nameList,
  outputColumns,
  quoteName,
  scanParquet,
  writeRows,
} from '@headrace/lake';
import { z } from 'zod';
import { column, columnsField, columnsSummary, resolvedColumns } from '../declared-columns.ts';
import { assertHeld, type Grid, readGrid } from '../netcdf/grid.ts';
import { defineProcessor } from '../processor.ts';

export const readNetCdf = defineProcessor({
  name: 'ReadNetCDF',
  description: 'Reads NetCDF 3 and 4 grids, a slice at a time, into a row for each cell.',
  category: 'Transform',
  aliases: ['ERA5', 'HDF5', 'Grid'],
  input: { kind: 'files', min: 1, many: true },
  outputs: { out: 'rows' },
  settings: z.strictObject({
    columns: columnsField(
      'The dimensions and variables to keep, each with its type. Without this, all on the widest ' +
        'grid are kept. Files with different variables are joined on their dimensions.',
      column.omit({ formats: true }),
    ),
  }),
  example: {
    columns: {
      time: { type: 'timestamp', aliases: ['valid_time'] },
      latitude: 'double',
      longitude: 'double',
      t2m: 'double',
    },
  },
  hasSideEffects: () => false,
  summary: ({ columns }) => columnsSummary(columns),

  async columns(context) {
    const columns = await resolvedColumns(context);
    return { out: columns && outputColumns(columns, undefined) };
  },

  async run(context) {
    const { inputs, lake, workDir, signal, sample, log } = context;
    const declared = await resolvedColumns(context);
    const columns = outputColumns(declared ?? [], undefined);
    const out = await lake.withSession(signal, async (session) => {
      const grids: Grid[] = [];
      for (const file of inputs.flatMap(({ data }) => data.files)) {
        const grid = await readGrid(session, file, declared, sample);
        if (grid.variables.length === 0) log.warn(`"${file.name}" has none of the variables`);
        else
          log.info(`"${file.name}": ${grid.variables.join(', ')} by ${grid.dimensions.join(', ')}`);
        grids.push(grid);
      }
      if (grids.length > 0) for (const it of declared ?? []) assertHeld(grids, it);
      const filled = grids.filter(({ parts }) => parts.length > 0);
      if (filled.length === 0) return { kind: 'rows' as const, files: [], columns, rows: 0 };
      const absent = columns.filter(
        ({ name }) => !filled.some((it) => [...it.dimensions, ...it.variables].includes(name)),
      );
      const all = `select ${['*', ...absent.map(({ name }) => `null as ${quoteName(name)}`)]} from (${joined(filled)})`;
      const sql = declared ? `select ${castList(columns)} from (${all})` : all;
      return writeRows(session, sql, join(workDir, 'rows.parquet'));
    });
    if (out.columns.length > 0) return { outputs: { out } };
    return { outputs: { out }, shortfall: { kind: 'empty', reason: 'the input has no grid' } };
  },
});

/** Files with the same variables follow one another. Otherwise each cell gathers its values. */
function joined(grids: Grid[]): string {
  const [first] = grids as [Grid];
  const differs = (a: string[], b: string[]): boolean =>
    a.toSorted().join() !== b.toSorted().join();
  const other = grids.find(({ dimensions }) => differs(dimensions, first.dimensions));
  if (other) {
    throw new PermanentError(
      `"${first.file.name}" has the dimensions ${first.dimensions.join(', ')}, and ` +
        `"${other.file.name}" ${other.dimensions.join(', ')}. Match them by aliases in "columns".`,
    );
  }
  const all = grids.map(({ parts }) => `from ${scanParquet(parts)}`).join(' union all by name ');
  if (!grids.some(({ variables }) => differs(variables, first.variables))) return all;
  const names = [...new Set(grids.flatMap(({ variables }) => variables))].map(quoteName);
  const cell = nameList(first.dimensions);
  const values = names.map((name) => `max(${name}) as ${name}`);
  return `select ${cell}, ${values} from (${all}) group by ${cell} order by ${cell}`;
}
