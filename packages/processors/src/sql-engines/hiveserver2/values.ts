import type { Column } from '@headrace/flow';
import type { Cell } from '../engine.ts';

export interface ColumnDescription {
  columnName: string;
  typeDesc: {
    types: {
      primitiveEntry?: {
        type: number;
        typeQualifiers?: { qualifiers: Record<string, { i32Value: number } | undefined> } | null;
      } | null;
    }[];
  };
}

type WireValue = string | number | boolean | Buffer | { buffer: Buffer; offset: number };

/** One key is set, by the kind of value. `nulls` has a bit for each row. */
export type WireColumn = Record<string, { values: WireValue[]; nulls: Buffer } | null>;

const DECIMAL = 15;
/** By HiveServer2's type number. All others, nested types among them, arrive as text. */
const TYPES: Record<number, string> = {
  0: 'BOOLEAN',
  1: 'TINYINT',
  2: 'SMALLINT',
  3: 'INTEGER',
  4: 'BIGINT',
  5: 'FLOAT',
  6: 'DOUBLE',
  8: 'TIMESTAMP',
  9: 'BLOB',
  17: 'DATE',
};

export function toColumn({ columnName: name, typeDesc }: ColumnDescription): Column {
  const entry = typeDesc.types[0]?.primitiveEntry;
  const { precision, scale } = entry?.typeQualifiers?.qualifiers ?? {};
  if (entry?.type === DECIMAL && precision && scale) {
    return { name, type: `DECIMAL(${precision.i32Value},${scale.i32Value})` };
  }
  return { name, type: TYPES[entry?.type ?? -1] ?? 'VARCHAR' };
}

export function toRows(wire: WireColumn[], columns: Column[]): Cell[][] {
  const cells = wire.map((column, index) => {
    const { values = [], nulls = [] } = Object.values(column).find(Boolean) ?? {};
    const isBytes = columns[index]?.type === 'BLOB';
    return values.map((value, row) =>
      (nulls[row >> 3] ?? 0) & (1 << (row & 7)) ? null : toCell(value, isBytes),
    );
  });
  return (cells[0] ?? []).map((_, row) => cells.map((column) => column[row] ?? null));
}

function toCell(value: WireValue, isBytes: boolean): Cell {
  if (Buffer.isBuffer(value)) return value.toString('base64');
  if (typeof value === 'object') return String(value.buffer.readBigInt64BE(value.offset));
  return isBytes ? Buffer.from(String(value)).toString('base64') : value;
}
