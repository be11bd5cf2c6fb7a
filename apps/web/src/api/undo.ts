import type { Run, TableChange, UndoPlan } from '@headrace/server/api';
import {
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query';
import { get, path, send } from './client.ts';
import { refreshTables } from './table-history.ts';

/** Under the run's key, so it is fetched again whenever the run changes. */
export function useRunChanges({ id }: Run): UseQueryResult<TableChange[]> {
  return useQuery({
    queryKey: ['runs', id, 'changes'],
    queryFn: async () => (await get<{ items: TableChange[] }>(path`/runs/${id}/changes`)).items,
  });
}

/** Never cached, as any write to one of the run's tables may change it. */
export function useUndoPlan(id: string): UseQueryResult<UndoPlan> {
  return useQuery({
    queryKey: ['undo-plan', id],
    queryFn: () => get<UndoPlan>(path`/runs/${id}/undo`),
    gcTime: 0,
  });
}

export function useUndo(id: string): UseMutationResult<UndoPlan, Error, void> {
  const client = useQueryClient();
  const refresh = (key: string): Promise<void> => client.invalidateQueries({ queryKey: [key] });
  return useMutation({
    mutationFn: () => send<UndoPlan>('POST', path`/runs/${id}/undo`),
    // Every run, as those that this one called are undone with it.
    onSuccess: () =>
      Promise.all([
        refreshTables(client),
        ...['runs', 'run-lists', 'flows', 'flow-history'].map(refresh),
      ]),
    // The plan then names what has come in the way.
    onError: () => refresh('undo-plan'),
  });
}
