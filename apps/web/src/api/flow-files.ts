import type { FlowText } from '@headrace/flow';
import type { FlowSource, FlowSummary, VersionList } from '@headrace/server/api';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { get, path, send } from './client.ts';
import { queryClient } from './query-client.ts';
import { whileRemoving } from './refresher.ts';

export const sourceKey = (id: string): string[] => ['flows', id, 'source'];

export function fetchSource(id: string): Promise<FlowSource> {
  return get(path`/flows/${id}/source`);
}

/** The flow's files as they are on disk. Events keep it fresh, and it is dropped once unused. */
export function useFlowSource(id: string): UseQueryResult<FlowSource> {
  return useQuery({ queryKey: sourceKey(id), queryFn: () => fetchSource(id), gcTime: 0 });
}

export function useVersionList(id: string): UseQueryResult<VersionList> {
  return useQuery({
    queryKey: ['flows', id, 'versions'],
    queryFn: () => get<VersionList>(path`/flows/${id}/versions`),
  });
}

export function saveSource(id: string, text: FlowText, revision: string): Promise<FlowSource> {
  return send('PUT', path`/flows/${id}/source`, { ...textOf(text), revision });
}

export function createFlow(text: FlowText, folder = '.'): Promise<FlowSummary> {
  return send('POST', '/flows', { ...textOf(text), folder });
}

export function changeFlowId(id: string, newId: string): Promise<FlowSummary> {
  return removing(id, () => send('POST', path`/flows/${id}/rename`, { id: newId }));
}

export function deleteFlow(id: string): Promise<void> {
  return removing(id, () => send('DELETE', path`/flows/${id}`));
}

function removing<T>(id: string, removal: () => Promise<T>): Promise<T> {
  const keys = ['flows', 'flow-history'].map((kind) => [kind, id]);
  return whileRemoving(queryClient, keys, removal);
}

export function textOf({ source, files }: FlowText): FlowText {
  return { source, files };
}
