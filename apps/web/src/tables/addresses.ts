import { sqlName } from '@headrace/flow';
import { path } from '../api/client.ts';

export const tableAddress = (name: string): string => path`/tables/${name}`;

/** The History tab, with the list of versions or the rows of one. */
export function historyAddress(name: string, version?: number): string {
  return `${tableAddress(name)}?view=history${version === undefined ? '' : `&version=${version}`}`;
}

/** A table's name as SQL needs it, which for `shop.order` is with quotes. */
export const tableInSql = (name: string): string => name.split('.').map(sqlName).join('.');

/** The console with a query of the table, or of a version of it, written and not yet run. */
export function queryAddress(name: string, version?: number): string {
  const table = tableInSql(version === undefined ? name : `${name}@${version}`);
  return `/sql?${new URLSearchParams({ sql: `select *\nfrom ${table}\nlimit 100` })}`;
}
