import { type Path, PermanentError, type RowsData, SettingError } from '@headrace/flow';
import { isTableName, SqlError, TABLE_NAME_RULE } from '@headrace/lake';
import { z } from 'zod';
import type { Input } from './processor.ts';

export function tableField(description: string): z.ZodString {
  return z.string().refine(isTableName, TABLE_NAME_RULE).meta({ description, widget: 'table' });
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
