import type { Dashboard, FilterValues } from '@headrace/flow';
import type { DashboardDetail } from '@headrace/server/api';
import { path } from '../api/client.ts';
import type { RowsSource } from '../api/dashboards.ts';

/** A dashboard as it is shown, which while it is edited differs from the one that is saved. */
export interface View {
  shown: Dashboard;
  saved: Dashboard | undefined;
  detail: DashboardDetail;
  values: FilterValues;
}

/** `mean_speed` as `Mean speed`, for what has no title of its own. */
export function titleFor(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replace(/[_-]/g, ' ');
}

export function tileSource({ shown, saved, detail, values }: View, name: string): RowsSource {
  const sql = shown.tiles[name]?.sql ?? '';
  const query = detail.tiles[name];
  const sameFilters = JSON.stringify(shown.filters) === JSON.stringify(saved?.filters);
  if (!query || !sameFilters || sql !== saved?.tiles[name]?.sql) {
    return { sql, filters: shown.filters, values };
  }
  const used = Object.entries(values).filter(([filter]) => query.filters.includes(filter));
  const url = path`/dashboards/${detail.id}/tiles/${name}`;
  return { url, stamp: query.stamp, values: Object.fromEntries(used) };
}

export function optionsSource(
  { shown, saved, detail }: View,
  name: string,
): RowsSource | undefined {
  const sql = shown.filters[name]?.sql;
  const query = detail.filters[name];
  if (!sql) return undefined;
  if (!query || sql !== saved?.filters[name]?.sql) return { sql, filters: {}, values: {} };
  return { url: path`/dashboards/${detail.id}/filters/${name}`, stamp: query.stamp, values: {} };
}
