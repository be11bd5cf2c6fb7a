import type { Dashboard, FilterValues } from '@headrace/flow';
import type { DashboardDetail, DashboardSummary, TileRows } from '@headrace/server/api';
import {
  keepPreviousData,
  type UseQueryResult,
  useIsMutating,
  useQuery,
} from '@tanstack/react-query';
import { get, path, send } from './client.ts';

/** How often an open dashboard asks whether its file or one of its tables has changed. */
const POLL_MILLIS = 2000;

export const dashboardKey = (id: string): string[] => ['dashboards', id];

export function useDashboards(): UseQueryResult<DashboardSummary[]> {
  return useQuery({
    queryKey: ['dashboards'],
    queryFn: async () => (await get<{ items: DashboardSummary[] }>('/dashboards')).items,
    staleTime: 0,
  });
}

export function fetchDashboard(id: string): Promise<DashboardDetail> {
  return get(path`/dashboards/${id}`);
}

/** It stops asking while a mutation under its key, which is its deletion, is under way. */
export function useDashboard(id: string): UseQueryResult<DashboardDetail> {
  const isGoing = useIsMutating({ mutationKey: dashboardKey(id) }) > 0;
  return useQuery({
    queryKey: dashboardKey(id),
    queryFn: () => fetchDashboard(id),
    refetchInterval: isGoing ? false : POLL_MILLIS,
    staleTime: 0,
    gcTime: 0,
  });
}

export function createDashboard(source: string): Promise<DashboardDetail> {
  return send('POST', '/dashboards', { source });
}

export function saveDashboard(
  id: string,
  source: string,
  revision: string,
): Promise<DashboardDetail> {
  return send('PUT', path`/dashboards/${id}`, { source, revision });
}

export function deleteDashboard(id: string): Promise<void> {
  return send('DELETE', path`/dashboards/${id}`);
}

/** A saved query by its address, or a draft by its SQL. */
export type RowsSource =
  | { url: string; stamp: string; values: FilterValues }
  | { sql: string; filters: Dashboard['filters']; values: FilterValues };

/** As in the page's address, where an empty value clears a filter that has a default. */
export function searchOf(values: FilterValues): URLSearchParams {
  return new URLSearchParams(
    Object.entries(values).flatMap(([name, chosen]) =>
      (chosen.length > 0 ? chosen : ['']).map((value) => [name, value]),
    ),
  );
}

/** Fetches again only when `source` changes, and shows the last rows meanwhile. */
export function useTileRows(source: RowsSource | undefined): UseQueryResult<TileRows> {
  return useQuery({
    queryKey: ['tile-rows', source],
    enabled: source !== undefined,
    queryFn: ({ signal }) =>
      source && 'url' in source
        ? get<TileRows>(`${source.url}?${searchOf(source.values)}`, {}, signal)
        : send<TileRows>('POST', '/dashboard-previews', source, signal),
    placeholderData: keepPreviousData,
    // A draft has no stamp to say that its rows are out of date, so they are not kept.
    gcTime: source && 'url' in source ? 60_000 : 0,
  });
}
