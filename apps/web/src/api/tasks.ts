import type { Json } from '@headrace/flow';
import type { Attempt, FilePage, ResolvedSettings, Rows } from '@headrace/server/api';
import { keepPreviousData, type UseQueryResult, useQuery } from '@tanstack/react-query';
import { get, path } from './client.ts';

export interface TaskId {
  run: string;
  node: string;
}

export interface OutputId extends TaskId {
  port: string;
}

export const OUTPUT_PAGE = 200;

export const taskPath = ({ run, node }: TaskId): string => path`/runs/${run}/tasks/${node}`;

export function useAttempts(run: string): UseQueryResult<Attempt[]> {
  return useQuery({
    queryKey: ['runs', run, 'attempts'],
    queryFn: async () => (await get<{ items: Attempt[] }>(path`/runs/${run}/attempts`)).items,
  });
}

export function useResolvedSettings(
  task: TaskId,
  attempt: number,
): UseQueryResult<ResolvedSettings> {
  return useQuery({
    queryKey: ['runs', task.run, 'settings', task.node, attempt],
    queryFn: () => get<ResolvedSettings>(`${taskPath(task)}/settings`, { attempt }),
  });
}

/** An output never changes, so its key is outside `runs`, which events refresh. */
function useOutput<T>(kind: string, output: OutputId, offset: number): UseQueryResult<T> {
  const page = { port: output.port, offset, limit: OUTPUT_PAGE };
  return useQuery({
    queryKey: ['outputs', kind, output, offset],
    queryFn: () => get<T>(`${taskPath(output)}/${kind}`, page),
    placeholderData: keepPreviousData,
  });
}

export const useOutputRows = (output: OutputId, offset: number): UseQueryResult<Rows> =>
  useOutput('rows', output, offset);

export const useOutputFiles = (output: OutputId, offset: number): UseQueryResult<FilePage> =>
  useOutput('files', output, offset);

export function useTaskResult(task: TaskId): UseQueryResult<Record<string, Json>> {
  return useQuery({
    queryKey: ['runs', task.run, 'result', task.node],
    queryFn: () => get<Record<string, Json>>(`${taskPath(task)}/result`),
  });
}
