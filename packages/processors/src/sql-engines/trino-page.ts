import type { Column, Json } from '@headrace/flow';
import type { Cell } from './engine.ts';

export interface TrinoPage {
  id: string;
  nextUri?: string;
  columns?: Column[];
  data?: Json[][];
  error?: { message: string; errorType?: string };
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const ZONED = 'TIMESTAMP WITH TIME ZONE';

/** Long integers become text first, since `JSON.parse` would round them. */
export function parsePage(text: string): TrinoPage | undefined {
  const exact = text.replace(STRING_OR_NUMBER, (it) => (/^-?\d{16,}$/.test(it) ? `"${it}"` : it));
  try {
    const page = JSON.parse(exact);
    return typeof page.id === 'string' ? page : undefined;
  } catch {
    return undefined;
  }
}

export function toColumn({ name, type }: Column): Column {
  const plain = type.replace(/^(time(?:stamp)?)\(\d+\)/, '$1').toUpperCase();
  const isShared = /^(BOOLEAN|(TINY|SMALL|BIG)INT|INTEGER|DOUBLE|DECIMAL\(.*\)|DATE|TIME(STAMP)?)$/;
  if (isShared.test(plain) || plain === ZONED) return { name, type: plain.replace(', ', ',') };
  return { name, type: { REAL: 'FLOAT', VARBINARY: 'BLOB' }[plain] ?? 'VARCHAR' };
}

export function toCell(value: Json, column: Column | undefined): Cell {
  if (value === null) return null;
  if (typeof value === 'object') return JSON.stringify(value);
  return column?.type === ZONED ? String(value).replace(/ (?=[+-])/, '') : value;
}
