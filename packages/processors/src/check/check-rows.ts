import { join } from 'node:path';
import {
  type Column,
  PermanentError,
  type RowsData,
  SettingError,
  type Shortfall,
} from '@headrace/flow';
import {
  describeQuery,
  type Query,
  quoteName,
  readQuery,
  requireColumn,
  type Session,
  writeQuery,
} from '@headrace/lake';
import { z } from 'zod';
import { blameSetting, rowsInput } from '../lake-settings.ts';
import { defineProcessor } from '../processor.ts';
import { pinBounds } from '../sql-engines/bounds.ts';
import { checkQueries, reasonColumn } from './check-queries.ts';
import { type Check, checkSchema, describeBounds, reasonOf } from './checks.ts';

export const checkRows = defineProcessor({
  name: 'CheckRows',
  description: 'Checks rows before they go on, and fails the run or sets the bad ones aside.',
  category: 'Check',
  aliases: ['ValidateRecord', 'Data quality'],
  input: { kind: 'rows', min: 1, many: false },
  outputs: { out: 'rows', rejected: 'rows' },
  settings: z.strictObject({
    checks: z.array(checkSchema).min(1).meta({
      description: 'Applied in order. Each sees only the rows that no earlier one rejected.',
    }),
  }),
  example: {
    checks: [
      { rowCount: { min: 1 }, otherwise: 'empty' },
      { notNull: ['shop'] },
      { sql: 'amount > 0', otherwise: 'reject', reason: 'refund' },
    ],
  },
  hasSideEffects: () => false,
  summary: ({ checks }) => `${checks.length} ${checks.length === 1 ? 'check' : 'checks'}`,

  async columns({ settings, inputs: [input], values, sqlTimezone, lake, signal, planned }) {
    if (!input?.columns) return {};
    const { name, columns } = input;
    const known = { values, timezone: sqlTimezone, planned };
    await lake.withSession(signal, (session) =>
      validate(session, settings.checks, { name, columns }, known),
    );
    return { out: columns, rejected: [...columns, reasonColumn(columns)] };
  },

  run({ settings: { checks }, inputs, values, sqlTimezone, lake, workDir, signal, log, sample }) {
    const input = rowsInput(inputs[0]);
    const { columns } = input.data;
    const queries = checkQueries(checks, input.name, columns);
    const known = { values, timezone: sqlTimezone };
    const query = (sql: string): Query => ({
      sql: pinBounds(sql, values),
      inputs: [input],
      ...known,
    });
    return lake.withSession(signal, async (session) => {
      await validate(session, checks, { name: input.name, columns }, known);
      const [found] = await readQuery<{ counts: number[] }>(session, query(queries.counts));
      let rows = input.data.rows;
      let shortfall: Shortfall | undefined;
      for (const [index, check] of checks.entries()) {
        if (check.rowCount && sample?.partial) {
          log.info('The row count is not checked, as this is only a part of the rows.');
          continue;
        }
        const failing = found?.counts[index] ?? 0;
        const problem = problemOf(check, rows, failing);
        if (!problem) continue;
        if (check.otherwise === 'fail') {
          const [row] = await readQuery(session, query(queries.example(index)));
          const example = row ? `. For example: ${JSON.stringify(row).slice(0, 300)}` : '';
          throw new PermanentError(`${problem}${example}`);
        }
        log.warn(check.otherwise === 'reject' ? `Rejected ${problem}` : problem);
        if (check.otherwise === 'reject') rows -= failing;
        else if (check.otherwise === 'short') shortfall ??= { kind: 'short', reason: problem };
        else return { rows, shortfall: { kind: 'empty', reason: check.reason ?? problem } };
      }

      const write = (port: 'passed' | 'rejected'): Promise<RowsData> =>
        writeQuery(session, query(queries[port]), join(workDir, `${port}.parquet`));
      const none = { files: [], columns: [...columns, reasonColumn(columns)], rows: 0 };
      const outputs =
        rows === input.data.rows
          ? { out: input.data, rejected: { kind: 'rows' as const, ...none } }
          : { out: await write('passed'), rejected: await write('rejected') };
      return {
        outputs,
        result: { rejected: outputs.rejected.rows },
        ...(shortfall && { shortfall }),
      };
    });
  },
});

function problemOf(check: Check, rows: number, failing: number): string | undefined {
  const total = `${rows.toLocaleString('en')} ${rows === 1 ? 'row' : 'rows'}`;
  if (!check.rowCount) {
    return failing ? `${failing.toLocaleString('en')} of ${total}: ${reasonOf(check)}` : undefined;
  }
  const { min = 0, max = rows } = check.rowCount;
  if (rows >= min && rows <= max) return undefined;
  const count = `${total}, expected ${describeBounds(check.rowCount)}`;
  return check.reason ? `${check.reason} (${count})` : count;
}

/** Tries each check alone, so that a mistake is laid at the setting that holds it. */
async function validate(
  session: Session,
  checks: Check[],
  input: { name: string; columns: Column[] },
  known: Pick<Query, 'values' | 'timezone' | 'planned'>,
): Promise<void> {
  for (const [index, check] of checks.entries()) {
    const need = (name: string, ...path: (string | number)[]): Column =>
      requireColumn(input.columns, name, ['checks', index, ...path], `input "${input.name}"`);
    for (const kind of ['notNull', 'unique'] as const) {
      for (const [place, name] of (check[kind] ?? []).entries()) need(name, kind, place);
    }
    if (check.range) need(check.range.column, 'range', 'column');
    if (!check.sql) continue;
    const path = ['checks', index, 'sql'];
    const start = `from ${quoteName(input.name)} select (`;
    const sql = `${start}${check.sql}\n)`;
    const result = await describeQuery(session, { ...known, sql, inputs: [input] }).catch(
      (error) => {
        throw blameSetting(error, path, start.length);
      },
    );
    if (result && result[0]?.type !== 'BOOLEAN') {
      throw new SettingError(path, `a condition must be true or false, not ${result[0]?.type}`, 0);
    }
  }
}
