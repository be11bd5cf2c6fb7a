import { isFinished } from '@headrace/flow';
import type { LogPage, NewRun, Rows, Run, RunPage, Task } from '@headrace/server/api';
import {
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

export function useRuns(filter: { flow?: string; parent?: string }): UseQueryResult<RunPage> {
  return useQuery({
    queryKey: ['run-lists', filter],
    queryFn: () => get<RunPage>('/runs', filter),
  });
}

export function useStartRun(flow: string): UseMutationResult<Run, Error, NewRun> {
  return useMutation({ mutationFn: (run) => send<Run>('POST', path`/flows/${flow}/runs`, run) });
}

export function useCancelRun(id: string): UseMutationResult<Run, Error, void> {
  return useMutation({ mutationFn: () => send<Run>('POST', path`/runs/${id}/cancel`) });
}

/** An attempt's output never changes, so its key is outside `runs`, which events refresh. */
export function useFirstRows(run: string, task: Task, port: string): UseQueryResult<Rows> {
  return useQuery({
    queryKey: ['task-rows', run, task.node, task.attempts, port],
    queryFn: () => get<Rows>(path`/runs/${run}/tasks/${task.node}/rows`, { port }),
  });
}

/** The latest attempt's log, as far as it has been read. Each fetch adds the next page. */
export function useTaskLog(run: string, task: Task): UseQueryResult<LogPage> {
  return useQuery({
    queryKey: ['runs', run, 'log', task.node, task.attempts],
    queryFn: async ({ client, queryKey }) => {
      const known = client.getQueryData<LogPage>(queryKey);
      const query = { attempt: task.attempts, offset: known?.next ?? 0 };
      const page = await get<LogPage>(path`/runs/${run}/tasks/${task.node}/log`, query);
      return { ...page, lines: [...(known?.lines ?? []), ...page.lines] };
    },
    structuralSharing: false,
    refetchInterval: isFinished(task.status) ? false : 1000,
  });
}
