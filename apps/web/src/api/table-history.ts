import type { HistoryCosts, Rows, TableVersion } from '@headrace/server/api';
import {
  keepPreviousData,
  type QueryClient,
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query';
import { get, path, send } from './client.ts';
import { POLLED } from './query-client.ts';

export const VERSIONS_PER_PAGE = 50;

export interface Versions {
  items: TableVersion[];
  total: number;
}

export function fetchVersions(name: string, offset: number, limit: number): Promise<Versions> {
  return get(path`/tables/${name}/history`, { offset, limit });
}

/** Fetched again when `stamp` changes. What was there stays in view meanwhile. */
export function useVersions(name: string, stamp: string, offset: number): UseQueryResult<Versions> {
  return useQuery({
    queryKey: ['table-history', name, stamp, offset],
    queryFn: () => fetchVersions(name, offset, VERSIONS_PER_PAGE),
    placeholderData: keepPreviousData,
    staleTime: 0,
  });
}

/** Null if it is not kept. Versions count up by one, so its place follows from the newest. */
export function useVersion(
  name: string,
  newest: number,
  version: number,
): UseQueryResult<TableVersion | null> {
  return useQuery({
    queryKey: ['table-version', name, version],
    // A whole page, as each write since `newest` has pushed it one further down.
    queryFn: async () => {
      const { items } = await fetchVersions(name, Math.max(0, newest - version), VERSIONS_PER_PAGE);
      return items.find((it) => it.version === version) ?? null;
    },
    gcTime: 0,
  });
}

export function useVersionRows(name: string, version: number): UseQueryResult<Rows> {
  return useQuery({
    queryKey: ['table-version', name, version, 'rows'],
    queryFn: ({ signal }) => get<Rows>(path`/tables/${name}/rows`, { version }, signal),
    gcTime: 0,
  });
}

export function useHistoryCosts(): UseQueryResult<HistoryCosts> {
  return useQuery({
    queryKey: ['history-costs'],
    queryFn: () => get<HistoryCosts>('/table-history'),
    ...POLLED,
  });
}

/** After a write that the reader asked for, which should not wait for the next poll. */
export async function refreshTables(client: QueryClient): Promise<void> {
  const keys = ['table-stats', 'history-costs', 'tables'];
  await Promise.all(keys.map((key) => client.invalidateQueries({ queryKey: [key] })));
}

export function useRestore(name: string): UseMutationResult<TableVersion, Error, number> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (version) => send<TableVersion>('POST', path`/tables/${name}/restore`, { version }),
    onSuccess: () => refreshTables(client),
  });
}

export function useDrop(name: string): UseMutationResult<TableVersion, Error, void> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: () => send<TableVersion>('DELETE', path`/tables/${name}`),
    onSuccess: () => refreshTables(client),
  });
}
