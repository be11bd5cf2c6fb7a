import type {
  Alerts,
  Backfill,
  BackfillPlan,
  FlowSummary,
  NewBackfill,
  SkippedTicks,
  Workers,
} from '@headrace/server/api';
import {
  keepPreviousData,
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query';
import { get, path, send } from './client.ts';

/** No event announces a heartbeat, an alert or a skipped tick. */
const POLLED = { refetchInterval: 3000, staleTime: 0 };

export function useWorkers(): UseQueryResult<Workers> {
  return useQuery({ queryKey: ['workers'], queryFn: () => get<Workers>('/workers'), ...POLLED });
}

export function useAlerts(): UseQueryResult<Alerts> {
  return useQuery({ queryKey: ['alerts'], queryFn: () => get<Alerts>('/alerts'), ...POLLED });
}

export function useSkippedTicks(flow: string): UseQueryResult<SkippedTicks> {
  return useQuery({
    queryKey: ['skipped-ticks', flow],
    queryFn: () => get<SkippedTicks>(path`/flows/${flow}/skipped-ticks`),
    ...POLLED,
  });
}

export function usePause(flow: string): UseMutationResult<FlowSummary, Error, 'pause' | 'resume'> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (action) => send<FlowSummary>('POST', path`/flows/${flow}/${action}`),
    onSuccess: (summary) => client.setQueryData(['flows', flow], summary),
  });
}

export function useBackfills(flow: string): UseQueryResult<Backfill[]> {
  return useQuery({
    queryKey: ['flow-history', flow, 'backfills'],
    queryFn: async () => (await get<{ items: Backfill[] }>('/backfills', { flow })).items,
  });
}

export type BackfillRange = Pick<NewBackfill, 'from' | 'to' | 'missing'>;

export function useBackfillPlan(
  flow: string,
  range: BackfillRange,
  enabled: boolean,
): UseQueryResult<BackfillPlan> {
  return useQuery({
    queryKey: ['backfill-plans', flow, range],
    queryFn: () => send<BackfillPlan>('POST', path`/flows/${flow}/backfills/plan`, range),
    enabled,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}

function useBackfillChange<T>(
  flow: string,
  mutationFn: (change: T) => Promise<Backfill>,
): UseMutationResult<Backfill, Error, T> {
  const client = useQueryClient();
  const onSuccess = (): Promise<void> =>
    client.invalidateQueries({ queryKey: ['flow-history', flow] });
  return useMutation({ mutationFn, onSuccess });
}

export function useStartBackfill(flow: string): UseMutationResult<Backfill, Error, NewBackfill> {
  return useBackfillChange(flow, (body) => send('POST', path`/flows/${flow}/backfills`, body));
}

export function useBackfillAction({
  id,
  flow,
}: Backfill): UseMutationResult<Backfill, Error, 'cancel' | 'resume'> {
  return useBackfillChange(flow, (action) => send('POST', path`/backfills/${id}/${action}`));
}
