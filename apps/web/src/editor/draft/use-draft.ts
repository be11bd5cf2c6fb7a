import type { FlowText } from '@headrace/flow';
import type { FlowSource } from '@headrace/server/api';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { textOf } from '../../api/flow-files.ts';
import { differs, type History, record, redo, startHistory, undo } from './history.ts';
import { dropDraft, loadDraft, storeDraft } from './stored-draft.ts';

interface State {
  /** The saved files that the draft started from. */
  base: FlowSource;
  history: History;
}

export interface DraftState {
  base: FlowSource;
  text: FlowText;
  isChanged: boolean;
  /** False when the browser could not store the changes, so that a reload would lose them. */
  isKept: boolean;
  canUndo: boolean;
  canRedo: boolean;
  /** Like `base` and `text`, but with what was changed since the last render. */
  latest(): { base: FlowSource; text: FlowText };
  /** Quick changes of one `kind` are one step to undo. */
  change(make: (text: FlowText) => FlowText, kind?: string): void;
  /** Goes on from other saved files. */
  rebase(base: FlowSource, text?: FlowText): void;
  undo(): void;
  redo(): void;
}

/** A flow's text while it is edited. It follows `saved` for as long as it has no changes. */
export function useDraft(flowId: string, saved: FlowSource): DraftState {
  const [state, setState] = useState<State>(() => {
    const stored = loadDraft(flowId);
    return { base: stored?.base ?? saved, history: startHistory(stored?.text ?? saved) };
  });
  const [isKept, setKept] = useState(true);
  const latest = useRef(state);

  const set = (next: Partial<State>): void => {
    latest.current = { ...latest.current, ...next };
    const { base, history } = latest.current;
    const isChanged = differs(history.text, base);
    if (!isChanged) dropDraft(flowId);
    setKept(!isChanged || storeDraft(flowId, base, history.text));
    setState(latest.current);
  };

  const follow = useEffectEvent((onDisk: FlowSource) => {
    const { base, history } = latest.current;
    if (onDisk.revision === base.revision) set({});
    else if (!differs(history.text, onDisk)) {
      set({ base: onDisk, history: { ...history, text: textOf(onDisk) } });
    } else if (!differs(history.text, base)) set({ base: onDisk, history: startHistory(onDisk) });
  });
  const { base, history } = state;
  const isChanged = differs(history.text, base);
  // A draft whose changes are all undone catches up too.
  useEffect(() => follow(saved), [saved, isChanged]);

  useEffect(() => {
    if (isKept) return;
    const warn = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [isKept]);

  return {
    base,
    text: history.text,
    isChanged,
    isKept,
    canUndo: history.past.length > 0,
    canRedo: history.future.length > 0,
    latest: () => ({ base: latest.current.base, text: latest.current.history.text }),
    change(make, kind) {
      const now = latest.current.history;
      set({ history: record(now, make(now.text), kind ? { kind, at: Date.now() } : undefined) });
    },
    rebase(onto, text) {
      const now = latest.current.history;
      set({ base: onto, history: text ? { ...record(now, text), text: textOf(text) } : now });
    },
    undo: () => set({ history: undo(latest.current.history) }),
    redo: () => set({ history: redo(latest.current.history) }),
  };
}
