import { messageOf, UserError } from '@headrace/flow';
import { NotYetError, SqlError } from '../duckdb/errors.ts';
import type { Session } from '../duckdb/session.ts';
import { quoteName, scanNothing } from '../duckdb/sql-text.ts';
import { scanVersion } from '../history/read.ts';
import { missingTableMessage } from '../table/catalog.ts';
import { isTableName, type TableShape } from '../table/layout.ts';
import type { Definition } from '../table/manifest.ts';
import { type PlannedTables, plannedShape } from '../table/planned.ts';
import { atOneMoment, MissingFile } from '../table/stored.ts';
import type { Relation } from './explain.ts';
import type { TableReference } from './parse.ts';

interface Needs {
  withRows: boolean;
  planned: PlannedTables | undefined;
}

/** `shop."sales@3"` is version 3 of `shop.sales`. */
function parseName({ schema, name }: TableReference): { table: string; version?: number } {
  const [table = '', version] = `${schema}.${name}`.toLowerCase().split(/@(?=\d+$)/);
  return { table, version: version === undefined ? undefined : Number(version) };
}

/** Makes the tables visible in `session`, as they all were at one moment. */
export async function exposeTables(
  session: Session,
  references: TableReference[],
  needs: Needs,
): Promise<Relation[]> {
  const names = [...new Set(references.map((it) => parseName(it).table))].filter(isTableName);
  const views = await atOneMoment(session.lakeDir, names, (definitions) =>
    references.map((it) => ({ ...it, ...viewOf(session, it, definitions, needs) })),
  );
  for (const { schema, name, scan } of views) {
    await session.useOwnCatalog();
    await session.run(`
      create schema if not exists ${quoteName(schema)};
      create or replace view ${quoteName(schema)}.${quoteName(name)} as from ${scan}`);
  }
  return views.map(({ schema, name, shape }) => {
    return { label: `table "${`${schema}.${name}`.toLowerCase()}"`, columns: shape.columns };
  });
}

function viewOf(
  session: Session,
  reference: TableReference,
  definitions: Map<string, Definition | undefined>,
  { withRows, planned }: Needs,
): { shape: TableShape; scan: string } {
  const { table, version } = parseName(reference);
  const last = definitions.get(table);
  if (last && version !== undefined) {
    try {
      return scanVersion(session, table, last, version);
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof MissingFile) throw error;
      throw new SqlError(messageOf(error), reference.offset);
    }
  }
  const stored = last && 'dropped' in last ? undefined : last;
  const shape = plannedShape(planned, table, stored);
  if (!shape) throw new NotYetError(missingTableMessage(session.lakeDir, table), reference.offset);
  if (withRows && stored) return scanVersion(session, table, stored);
  return { shape, scan: scanNothing(shape.columns) };
}
