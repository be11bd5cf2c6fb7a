import { messageOf } from '@headrace/flow';
import type { DashboardDetail } from '@headrace/server/api';
import { useWindowEvent } from '@mantine/hooks';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useState } from 'react';
import { hasStatus } from '../../api/client.ts';
import { dashboardKey, saveDashboard } from '../../api/dashboards.ts';

export interface Draft {
  /** The text being edited, or else the saved one. */
  source: string;
  isEditing: boolean;
  isChanged: boolean;
  isSaving: boolean;
  /** Why the last change or save was refused. */
  refusal: { message: string; isStale: boolean } | undefined;
  /** Starts editing, if need be. */
  change(edit: (source: string) => string): void;
  undo: (() => void) | undefined;
  /** With `overwrite`, replaces what others have saved since editing began. */
  save(overwrite?: boolean): void;
  discard(): void;
}

export function useDraft(detail: DashboardDetail): Draft {
  const client = useQueryClient();
  /** The revision that editing began from, and every text since then. */
  const [state, setState] = useState<{ revision: string; texts: string[] }>();
  const [refusal, setRefusal] = useState<Draft['refusal']>();
  const source = state?.texts.at(-1) ?? detail.source;
  const isChanged = state !== undefined && source !== state.texts[0];
  const discard = (): void => {
    setState(undefined);
    setRefusal(undefined);
  };
  const refuse = (error: unknown): void =>
    setRefusal({ message: messageOf(error), isStale: hasStatus(error, 409) });
  const saving = useMutation({
    async mutationFn(revision: string) {
      const saved = await saveDashboard(detail.id, source, revision);
      // A fetch that is under way may still bring the file as it was.
      await client.cancelQueries({ queryKey: dashboardKey(detail.id) });
      client.setQueryData(dashboardKey(detail.id), saved);
    },
    onSuccess: discard,
    onError: refuse,
  });
  useWindowEvent('beforeunload', (event) => isChanged && event.preventDefault());

  return {
    source,
    isEditing: state !== undefined,
    isChanged,
    isSaving: saving.isPending,
    refusal,
    change(edit) {
      const { revision, texts } = state ?? { revision: detail.revision, texts: [source] };
      try {
        const text = edit(source);
        setState({ revision, texts: text === source ? texts : [...texts, text] });
        setRefusal(undefined);
      } catch (error) {
        refuse(error);
      }
    },
    undo:
      state && state.texts.length > 1
        ? () => setState({ ...state, texts: state.texts.slice(0, -1) })
        : undefined,
    save(overwrite) {
      if (!state || !isChanged) discard();
      else saving.mutate(overwrite ? detail.revision : state.revision);
    },
    discard,
  };
}
