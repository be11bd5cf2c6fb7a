/// <reference path="../libraries.d.ts" />
import { buffer } from 'node:stream/consumers';
import { type Column, messageOf, PermanentError, UserError } from '@headrace/flow';
import { quoteName } from '@headrace/lake';
import type { RemoteFile, Store } from '../../stores/store.ts';

/** An entry of a footer's schema, which lists a tree depth first. */
interface Element {
  name: string;
  type: number | null;
  repetition_type: number | null;
  num_children: number | null;
  converted_type: number | null;
  precision: number | null;
  scale: number | null;
  logicalType: { TIMESTAMP?: { isAdjustedToUTC: boolean } | null; TIME?: object | null } | null;
}

type Field = Element & { children: Field[] };

const ZONED = 'TIMESTAMP WITH TIME ZONE';
// By Parquet's numbers for them.
const PHYSICAL = ['BOOLEAN', 'INTEGER', 'BIGINT', ZONED, 'FLOAT', 'DOUBLE', 'BLOB', 'BLOB'];
const CONVERTED = [
  ...['VARCHAR', 'MAP', 'MAP', 'LIST', 'VARCHAR', 'DECIMAL', 'DATE', 'TIME', 'TIME', ZONED, ZONED],
  ...['UTINYINT', 'USMALLINT', 'UINTEGER', 'UBIGINT', 'TINYINT', 'SMALLINT', 'INTEGER', 'BIGINT'],
  ...['JSON', 'BLOB', 'INTERVAL'],
];
const REPEATED = 2;

/** A Parquet file's columns, from two small reads at its end. */
export async function readFooterColumns(store: Store, file: RemoteFile): Promise<Column[]> {
  const { ParquetEnvelopeReader } = (await import('parquetjs-lite')).default;
  let failedRead: unknown;
  async function read(offset: number, length: number): Promise<Buffer> {
    if (offset < 0) throw new Error('it is too short');
    return store
      .read(file.path, { offset, length })
      .then(buffer)
      .catch((error) => {
        failedRead = error;
        throw error;
      });
  }
  const reader = new ParquetEnvelopeReader(read, () => {}, file.bytes, {});
  const { schema } = await reader.readFooter().catch((error) => {
    if (failedRead instanceof UserError) throw failedRead;
    const problem = `${store.uri(file.path)} cannot be read as Parquet: ${messageOf(error)}`;
    throw failedRead ? new UserError(problem) : new PermanentError(problem);
  });
  const root = takeField(schema as Element[]);
  return root.children.map((field) => ({ name: field.name, type: typeOf(field) }));
}

function takeField(elements: Element[]): Field {
  const element = elements.shift();
  if (!element) throw new PermanentError("a Parquet file's schema is cut short");
  const children = Array.from({ length: element.num_children ?? 0 }, () => takeField(elements));
  return { ...element, children };
}

function typeOf(field: Field): string {
  return valueType(field) + (field.repetition_type === REPEATED ? '[]' : '');
}

function valueType(field: Field): string {
  const converted = CONVERTED[field.converted_type ?? -1];
  const [group] = field.children;
  if (group) {
    const [only, second] = group.children;
    if (converted === 'MAP') return `MAP(${group.children.map(typeOf).join(', ')})`;
    // Old writers repeat the element itself, with no group around it.
    if (converted === 'LIST') return only && !second ? `${typeOf(only)}[]` : typeOf(group);
    const fields = field.children.map((it) => `${quoteName(it.name)} ${typeOf(it)}`);
    return `STRUCT(${fields.join(', ')})`;
  }
  const { TIMESTAMP, TIME } = field.logicalType ?? {};
  if (TIMESTAMP) return TIMESTAMP.isAdjustedToUTC ? ZONED : 'TIMESTAMP';
  if (TIME) return 'TIME';
  if (converted === 'DECIMAL') return `DECIMAL(${field.precision},${field.scale ?? 0})`;
  return converted ?? PHYSICAL[field.type ?? -1] ?? 'BLOB';
}
