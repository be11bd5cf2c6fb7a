import { useMutation, useQueryClient } from '@tanstack/react-query';
import { hasStatus } from '../../api/client.ts';
import { saveSource, sourceKey } from '../../api/flow-files.ts';
import { differs } from './history.ts';
import type { DraftState } from './use-draft.ts';

interface Outcomes {
  /** The files on disk are no longer those that the draft started from. */
  onStale(): void;
  onRefused(message: string): void;
}

export interface Saving {
  isSaving: boolean;
  save(then?: () => void): void;
}

/** A save names its flow and the revision that it started from, so it overwrites no one's work. */
export function useSaving(flowId: string, draft: DraftState, outcomes: Outcomes): Saving {
  const client = useQueryClient();
  const queryKey = sourceKey(flowId);
  const { mutate, isPending } = useMutation({
    async mutationFn() {
      const { base, text } = draft.latest();
      if (!differs(text, base)) return;
      const saved = await saveSource(flowId, text, base.revision);
      // A fetch that is under way may still bring the files as they were.
      await client.cancelQueries({ queryKey });
      client.setQueryData(queryKey, saved);
      draft.rebase(saved, draft.latest().text === text ? saved : undefined);
      await client.invalidateQueries({ queryKey: ['flows', flowId], exact: true });
    },
    async onError(error) {
      if (!hasStatus(error, 409)) return outcomes.onRefused(`Not saved: ${error.message}`);
      await client.invalidateQueries({ queryKey });
      outcomes.onStale();
    },
  });
  return {
    isSaving: isPending,
    save(then) {
      if (!isPending) mutate(undefined, { onSuccess: () => then?.() });
    },
  };
}
