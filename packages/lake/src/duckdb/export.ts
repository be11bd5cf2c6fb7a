import type { Column, RowsData } from '@headrace/flow';
import { PARQUET_OPTIONS } from './parquet.ts';
import type { Session } from './session.ts';
import { quoteName, quoteText, scanRows } from './sql-text.ts';

export const EXPORT_FORMATS = ['csv', 'json', 'jsonl', 'parquet'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

const COPY_OPTIONS: Record<ExportFormat, string> = {
  csv: 'format csv, header',
  json: 'format json, array',
  jsonl: 'format json',
  parquet: PARQUET_OPTIONS,
};

/** Text that a spreadsheet would run. A plain signed number is harmless, and is left as it is. */
const FORMULA = /^[=+\-@\t\r]/;
const SIGNED_NUMBER = /^[+-][\d.]+$/;
/** The types whose spelling in CSV can start with any character. */
const FREE_TEXT = /^(VARCHAR|BLOB|JSON|VARIANT|UNION|ENUM)/;

/** Writes rows to one file for use outside Headrace. */
export async function exportRows(
  session: Session,
  data: RowsData,
  path: string,
  { format, escapeFormulas }: { format: ExportFormat; escapeFormulas: boolean },
): Promise<void> {
  const list = format === 'csv' && escapeFormulas ? data.columns.map(asInertCell).join() : '*';
  await session.run(
    `copy (select ${list} from ${scanRows(data)}) to ${quoteText(path)} (${COPY_OPTIONS[format]})`,
  );
}

function asInertCell({ name, type }: Column): string {
  const column = quoteName(name);
  const text = `${column}::varchar`;
  const matches = ({ source }: RegExp): string => `regexp_matches(${text}, ${quoteText(source)})`;
  const value = FREE_TEXT.test(type)
    ? `if(${matches(FORMULA)} and not ${matches(SIGNED_NUMBER)}, '''' || ${text}, ${text})`
    : column;
  return `${value} as ${quoteName(FORMULA.test(name) ? `'${name}` : name)}`;
}
