import {
  type Column,
  type Path,
  PermanentError,
  type RowsData,
  SettingError,
} from '@headrace/flow';
import { isTableName, requireColumn, SqlError, TABLE_NAME_RULE } from '@headrace/lake';
import { z } from 'zod';
import type { Input } from './processor.ts';

export function tableField(description: string): z.ZodString {
  return z.string().refine(isTableName, TABLE_NAME_RULE).meta({ description, widget: 'table' });
}

export function sqlSummary(sql: string): string {
  return sql.replace(/--.*/g, '').replace(/\s+/g, ' ').trim().slice(0, 80);
}

/** The columns in a `keys` setting, as the input spells them. */
export function keyNames(keys: string[], columns: Column[]): string[] {
  return keys.map((key, index) => requireColumn(columns, key, ['keys', index], 'the input').name);
}

/** An input of a processor whose port takes only rows. */
export function rowsInput(input: Input | undefined): { name: string; data: RowsData } {
  if (!input) throw new PermanentError('this node needs an input. Name one in "from".');
  if (input.data.kind !== 'rows') {
    throw new PermanentError(
      `input "${input.name}" is files. Read it with ConvertToParquet first.`,
    );
  }
  return { name: input.name, data: input.data };
}

/** Lays a SQL error at the setting `path`, whose text began `start` characters into what ran. */
export function blameSetting(error: unknown, path: Path, start = 0): unknown {
  if (!(error instanceof SqlError)) return error;
  const offset = error.offset === undefined ? undefined : Math.max(0, error.offset - start);
  return new SettingError(path, error.message, offset);
}

export function positionField(byDefault: string): z.ZodOptional<z.ZodString> {
  const purpose = 'The name under which the flow remembers how far it has read.';
  const description = `${purpose} ${byDefault} A new name starts afresh.`;
  return z.string().min(1).optional().meta({ description, advanced: true });
}
