import type { Lineage, Partition, Profile, Rows, TableStats } from '@headrace/server/api';
import { keepPreviousData, type UseQueryResult, useQuery } from '@tanstack/react-query';
import { get, path } from './client.ts';

/** No event announces a write, which any process may make. Asking is cheap until one happens. */
const POLLED = { staleTime: 0, refetchInterval: 5000 };

export const PARTITIONS_PER_PAGE = 100;

export function useTableList(): UseQueryResult<TableStats[]> {
  return useQuery({
    queryKey: ['table-stats'],
    queryFn: async () => (await get<{ items: TableStats[] }>('/table-stats')).items,
    ...POLLED,
  });
}

export function useTable(name: string): UseQueryResult<TableStats> {
  return useQuery({
    queryKey: ['table-stats', name],
    queryFn: () => get<TableStats>(path`/tables/${name}`),
    ...POLLED,
  });
}

/** Fetched again after each write. What was there stays in view meanwhile. */
function usePart<T>(table: TableStats, part: string, query = {}): UseQueryResult<T> {
  return useQuery({
    queryKey: ['table', table.name, table.commit, part, query],
    queryFn: ({ signal }) => get<T>(path`/tables/${table.name}/${part}`, query, signal),
    placeholderData: keepPreviousData,
  });
}

export const useSample = (table: TableStats): UseQueryResult<Rows> => usePart(table, 'rows');
export const useProfile = (table: TableStats): UseQueryResult<Profile> => usePart(table, 'profile');

export function usePartitions(
  table: TableStats,
  offset: number,
): UseQueryResult<{ items: Partition[]; total: number }> {
  return usePart(table, 'partitions', { offset, limit: PARTITIONS_PER_PAGE });
}

export function useLineage(table?: string): UseQueryResult<Lineage> {
  return useQuery({
    queryKey: ['lineage', table],
    queryFn: () => get<Lineage>('/lineage', { table }),
    ...POLLED,
  });
}
