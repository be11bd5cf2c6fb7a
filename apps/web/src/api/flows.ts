import type { ProcessorInfo } from '@headrace/flow';
import type {
  FlowFilter,
  FlowName,
  FlowPage,
  FlowSummary,
  FlowVersion,
} from '@headrace/server/api';
import { keepPreviousData, skipToken, type UseQueryResult, useQuery } from '@tanstack/react-query';
import { get, path } from './client.ts';

/** The next tick and the default date move with the clock, which no event announces. */
const CLOCK_INTERVAL = 60_000;

export function useFlows(filter: FlowFilter): UseQueryResult<FlowPage> {
  return useQuery({
    queryKey: ['flows', filter],
    queryFn: () => get<FlowPage>('/flows', filter),
    placeholderData: keepPreviousData,
    refetchInterval: CLOCK_INTERVAL,
  });
}

export function useFlowNames(): UseQueryResult<FlowName[]> {
  return useQuery({
    queryKey: ['flow-names'],
    queryFn: async () => (await get<{ items: FlowName[] }>('/flow-names')).items,
  });
}

export function useFlow(id: string): UseQueryResult<FlowSummary> {
  return useQuery({
    queryKey: ['flows', id],
    queryFn: () => get<FlowSummary>(path`/flows/${id}`),
    refetchInterval: CLOCK_INTERVAL,
  });
}

/** A version never changes, so its key is outside `flows`, which events refresh. */
export function useFlowVersion(id: string, number: number | null): UseQueryResult<FlowVersion> {
  return useQuery({
    queryKey: ['flow-versions', id, number],
    queryFn:
      number === null ? skipToken : () => get<FlowVersion>(path`/flows/${id}/versions/${number}`),
  });
}

export function useProcessors(): UseQueryResult<ProcessorInfo[]> {
  return useQuery({
    queryKey: ['processors'],
    queryFn: async () => (await get<{ items: ProcessorInfo[] }>('/processors')).items,
  });
}
