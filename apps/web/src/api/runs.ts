import type { Grid, HistoryFilter, HistoryPage, NewRun, Retry, Run } from '@headrace/server/api';
import {
  keepPreviousData,
  skipToken,
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
} from '@tanstack/react-query';
import { get, path, send } from './client.ts';

export function useRun(id: string | undefined): UseQueryResult<Run> {
  return useQuery({
    queryKey: ['runs', id],
    queryFn: id === undefined ? skipToken : () => get<Run>(path`/runs/${id}`),
  });
}

/** The last page stays until the next has come. */
export function useRuns(filter: HistoryFilter): UseQueryResult<HistoryPage> {
  return useQuery({
    queryKey: ['run-lists', filter],
    queryFn: () => get<HistoryPage>('/history', filter),
    placeholderData: keepPreviousData,
  });
}

export function useGrid(flow: string, to: string | undefined): UseQueryResult<Grid> {
  return useQuery({
    queryKey: ['flow-history', flow, 'grid', to],
    queryFn: () => get<Grid>(path`/flows/${flow}/grid`, { to }),
    placeholderData: keepPreviousData,
  });
}

export function useStartRun(flow: string): UseMutationResult<Run, Error, NewRun> {
  return useMutation({ mutationFn: (run) => send<Run>('POST', path`/flows/${flow}/runs`, run) });
}

export function useCancelRun(id: string): UseMutationResult<Run, Error, void> {
  return useMutation({ mutationFn: () => send<Run>('POST', path`/runs/${id}/cancel`) });
}

export function useRetryRun(id: string): UseMutationResult<Run, Error, Retry> {
  return useMutation({ mutationFn: (retry) => send<Run>('POST', path`/runs/${id}/retry`, retry) });
}
