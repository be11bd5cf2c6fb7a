import { type Column, columnIndex, type Drawing, isNumericType, type Json } from '@headrace/flow';

export interface Result {
  columns: Column[];
  rows: Json[][];
}

/** One column of a result, read in the ways that charts need. */
export interface Field {
  name: string;
  kind: 'number' | 'time' | 'text';
  /** Exactly as the server wrote it, so it can name a category. */
  text(row: Json[]): string;
  /** Where it lies on an axis. A time counts milliseconds, as though it were in UTC. */
  number(row: Json[]): number | null;
  raw(row: Json[]): Json;
}

export function kindOf({ type }: Column): Field['kind'] {
  if (isNumericType(type)) return 'number';
  return /^(DATE|TIMESTAMP[A-Z_ ]*)$/.test(type) ? 'time' : 'text';
}

export function fieldOf({ columns }: Result, name: string | undefined): Field {
  const index = columnIndex(columns, name);
  const column = columns[index] ?? { name: '', type: '' };
  const kind = kindOf(column);
  const raw = (row: Json[]): Json => row[index] ?? null;
  return {
    name: column.name,
    kind,
    raw,
    text: (row) => textOf(raw(row)),
    number(row) {
      const value = raw(row);
      const number = kind === 'time' ? millisOf(String(value)) : Number(value);
      return value !== null && Number.isFinite(number) ? number : null;
    },
  };
}

function textOf(value: Json): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function millisOf(text: string): number {
  const [, day, time = '00:00', offset] =
    /^([\d-]{10})(?:[ T]([\d:.]+))?([+-][\d:]+)?$/.exec(text) ?? [];
  return Date.parse(`${day}T${time}${offset ? offset.padEnd(6, ':00') : 'Z'}`);
}

/** A number with its separators. One that came as text is too long to round, and stays exact. */
export function formatNumber(value: Json, decimals?: number): string {
  if (value === null) return '–';
  if (typeof value !== 'number') return textOf(value);
  const digits =
    decimals === undefined
      ? { [Math.abs(value) < 1 ? 'maximumSignificantDigits' : 'maximumFractionDigits']: 2 }
      : { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString('en-US', digits);
}

export function withUnit(text: string, unit: string | undefined): string {
  return unit ? `${text}${unit === '%' ? '' : ' '}${unit}` : text;
}

export function formatMeasure(value: Json, { decimals, unit }: Drawing): string {
  return withUnit(formatNumber(value, decimals), value === null ? undefined : unit);
}

/** Short, but with enough digits to tell one tick from the next. */
export function formatTick(value: number): string {
  const notation = Math.abs(value) >= 10_000 ? 'compact' : 'standard';
  return value.toLocaleString('en-US', { notation, maximumSignificantDigits: 6 });
}

/** Rows by their text in a column, in order of first appearance. */
export function groupRows(rows: Json[][], field: Field): Map<string, Json[][]> {
  const groups = new Map<string, Json[][]>();
  for (const row of rows) {
    const key = field.text(row);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

/** The least and the greatest of a column's numbers. */
export function extentOf(rows: Json[][], field: Field): [number, number] {
  const numbers = rows.flatMap((row) => field.number(row) ?? []);
  return numbers.length > 0 ? [Math.min(...numbers), Math.max(...numbers)] : [0, 1];
}
