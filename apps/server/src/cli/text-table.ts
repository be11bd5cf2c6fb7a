import type { Column, Json } from '@headrace/flow';
import type { RowBatch } from '@headrace/lake';

export const toText = (value: Json): string =>
  typeof value === 'string' ? value : JSON.stringify(value);

export function toTable({ columns, rows }: RowBatch): string {
  const isNumeric = ({ type }: Column): boolean => /INT(EGER)?$|^(DOUBLE|FLOAT|DECIMAL)/.test(type);
  // Control characters in a value would otherwise be obeyed by the terminal.
  const shown = (value: Json): string => toText(value).replace(/\p{Cc}/gu, ' ');
  const cells = [columns.map((column) => column.name), ...rows].map((row) => row.map(shown));
  const widths = columns.map((_, at) => Math.max(...cells.map((row) => row[at]?.length ?? 0)));
  const [header, ...body] = cells.map((row) =>
    columns
      .map((column, at) =>
        (row[at] ?? '')[isNumeric(column) ? 'padStart' : 'padEnd'](widths[at] ?? 0),
      )
      .join('  ')
      .trimEnd(),
  );
  return [header, widths.map((width) => '─'.repeat(width)).join('  '), ...body].join('\n');
}
