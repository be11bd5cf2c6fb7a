import { sqlName } from '@headrace/flow';
import { path } from '../api/client.ts';

export const tableAddress = (name: string): string => path`/tables/${name}`;

/** A table's name as SQL needs it, which for `shop.order` is with quotes. */
export const tableInSql = (name: string): string => name.split('.').map(sqlName).join('.');

/** The console with a query of the table written, and not yet run. */
export function queryAddress(name: string): string {
  return `/sql?${new URLSearchParams({ sql: `select *\nfrom ${tableInSql(name)}\nlimit 100` })}`;
}
