import type { ConnectionSummary, SecretSummary, TableSummary } from '@headrace/server/api';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { get } from './client.ts';

/** No event announces changes to these, so they are fetched again when next needed. */
const FRESH_MILLIS = 5000;

export function useItems<T>(resource: string): UseQueryResult<T[]> {
  return useQuery({
    queryKey: [resource],
    queryFn: async () => (await get<{ items: T[] }>(`/${resource}`)).items,
    staleTime: FRESH_MILLIS,
  });
}

export const useConnections = (): UseQueryResult<ConnectionSummary[]> => useItems('connections');
export const useTables = (): UseQueryResult<TableSummary[]> => useItems('tables');
export const useSecrets = (): UseQueryResult<SecretSummary[]> => useItems('secrets');
