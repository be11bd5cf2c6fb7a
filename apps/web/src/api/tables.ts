import type {
  Lineage,
  Partition,
  Profile,
  Rows,
  TableStats,
  TableVersion,
} from '@headrace/server/api';
import { keepPreviousData, type UseQueryResult, useQuery } from '@tanstack/react-query';
import { get, path } from './client.ts';
import { POLLED } from './query-client.ts';
import { fetchVersions } from './table-history.ts';

export const PARTITIONS_PER_PAGE = 100;

export function useTableList(): UseQueryResult<TableStats[]> {
  return useQuery({
    queryKey: ['table-stats'],
    queryFn: async () => (await get<{ items: TableStats[] }>('/table-stats')).items,
    ...POLLED,
  });
}

/** The last version of a dropped table, and whether the one before it is still kept. */
export type Drop = TableVersion & { canBringBack: boolean };

export type TableState = { table: TableStats; drop?: never } | { table?: never; drop: Drop };

async function findDrop(name: string): Promise<Drop | undefined> {
  // A history that cannot be read must not hide the table. Its own tab gives the error.
  const page = await fetchVersions(name, 0, 1).catch(() => undefined);
  const newest = page?.items[0];
  return page && newest?.rows === null ? { ...newest, canBringBack: page.total > 1 } : undefined;
}

export function useTable(name: string): UseQueryResult<TableState> {
  return useQuery({
    queryKey: ['table-stats', name],
    async queryFn({ client, queryKey }): Promise<TableState> {
      // Reading history is not cheap enough for every poll of a table that was there a moment ago.
      const known = client.getQueryState<TableState>(queryKey);
      const wasThere = known?.data?.table && !known.isInvalidated && !known.error;
      const drop = wasThere ? undefined : await findDrop(name);
      return drop ? { drop } : { table: await get<TableStats>(path`/tables/${name}`) };
    },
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
