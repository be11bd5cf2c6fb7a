import { type Column, SettingError } from '@headrace/flow';
import type { Session } from '../duckdb/session.ts';
import { findColumn, scanNothing } from '../duckdb/sql-text.ts';
import { elementOf, membersOf, structOf } from '../duckdb/type-text.ts';
import { ColumnValues } from './column-values.ts';
import type { TableShape } from './layout.ts';
import { inMicroseconds, partitionKey } from './shape.ts';
import { isSameKind, keepsFolderNames, widerTypes } from './wider-types.ts';

export interface Widening {
  table: string;
  /** The table's columns with their stored types, and the input's new ones. */
  shape: TableShape;
  incoming: Column[];
  /** Without it the rows do not exist yet, and only their types can be refused. */
  incomingScan?: string;
  /** Gives the stored rows. There are none if an earlier node is yet to write the table. */
  scanStored(): Promise<string | undefined>;
}

interface Place {
  table: string;
  /** A column, or a part of one such as `items[].price`. */
  path: string;
  isPartitionKey: boolean;
}

/** The shape in which the stored rows and the new ones all keep their values, or else an error. */
export async function widenShape(session: Session, widening: Widening): Promise<TableShape> {
  const { table, shape, incoming, incomingScan } = widening;
  const columns: Column[] = [];
  let storedScan: Promise<string | undefined> | undefined;
  for (const column of shape.columns) {
    const given = inMicroseconds(findColumn(incoming, column.name) ?? column);
    if (given.type === column.type) {
      columns.push(column);
      continue;
    }
    storedScan ??= widening.scanStored();
    const keyIndex = shape.partitionBy.indexOf(column.name);
    const type = await commonType(
      ColumnValues.of(session, column, await storedScan),
      ColumnValues.of(session, given, incomingScan),
      { table, path: column.name, isPartitionKey: keyIndex >= 0 },
    );
    // As DuckDB spells it, so that the next write of the same type is seen to be the same.
    const [spelled = column] = await session.describe(`from ${scanNothing([{ ...column, type }])}`);
    if (keyIndex >= 0) partitionKey(spelled, ['partitionBy', keyIndex]);
    columns.push(spelled);
  }
  return { ...shape, columns };
}

async function commonType(stored: ColumnValues, given: ColumnValues, at: Place): Promise<string> {
  if (stored.type === given.type) return stored.type;
  const [storedElement, givenElement] = [elementOf(stored.type), elementOf(given.type)];
  if (storedElement && givenElement) {
    const [a, b] = [stored.elements(storedElement), given.elements(givenElement)];
    return `${await commonType(a, b, { ...at, path: `${at.path}[]` })}[]`;
  }
  const [storedMembers, givenMembers] = [membersOf(stored.type), membersOf(given.type)];
  if (storedMembers && givenMembers) {
    const members: Column[] = [];
    for (const member of storedMembers) {
      const other = findColumn(givenMembers, member.name);
      const inside = { ...at, path: `${at.path}.${member.name}` };
      const type = other && (await commonType(stored.member(member), given.member(other), inside));
      members.push({ ...member, type: type ?? member.type });
    }
    return structOf([...members, ...givenMembers.filter((it) => !findColumn(members, it.name))]);
  }
  if (isSameKind(stored.type, given.type)) return widerType(stored, given, at);
  if (await given.isBlank(Boolean(storedMembers))) return stored.type;
  if (await stored.isBlank(Boolean(givenMembers))) return given.type;
  const cure = /^(VARCHAR|JSON)$/.test(stored.type)
    ? `Cast it to ${stored.type}`
    : anotherPlace(at);
  throw misfit(at, stored, given, await given.example(), `. ${cure}`);
}

async function widerType(stored: ColumnValues, given: ColumnValues, at: Place): Promise<string> {
  const value = await given.changedBy(stored.type);
  if (value === undefined) return stored.type;
  let reason = '';
  for (const type of widerTypes(stored.type, given.type)) {
    if (
      at.isPartitionKey &&
      !keepsFolderNames(stored.type, type) &&
      !(await stored.isBlank(false))
    ) {
      reason = `. As ${type} its folders would need other names. ${anotherPlace(at)}`;
      continue;
    }
    const changed = (await given.changedBy(type)) ?? (await stored.changedBy(type));
    if (changed === undefined) return type;
    const cure =
      type === 'DOUBLE'
        ? 'Cast the input to a DECIMAL with room for both, such as DECIMAL(38,9)'
        : anotherPlace(at);
    reason = `. As ${type}, the value "${changed}" would change. ${cure}`;
  }
  throw misfit(at, stored, given, value, reason);
}

function anotherPlace({ isPartitionKey }: Place): string {
  return isPartitionKey
    ? 'Write these rows to another table'
    : 'Give it another name in the input, which adds it beside the stored column';
}

function misfit(
  { table, path }: Place,
  stored: ColumnValues,
  given: ColumnValues,
  value: string | undefined,
  rest: string,
): SettingError {
  const what = value === undefined ? `input's ${given.type}` : `${given.type} value "${value}"`;
  return new SettingError(
    ['table'],
    `column "${path}" of table "${table}" is ${stored.type}, and the ${what} does not fit${rest}.`,
  );
}
