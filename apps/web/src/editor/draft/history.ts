import type { FlowText } from '@headrace/flow';

const MOST_STEPS = 200;
/** Changes of one kind that follow each other this closely are undone together, as typing is. */
const SAME_STEP_MILLIS = 1000;

export interface History {
  past: FlowText[];
  text: FlowText;
  future: FlowText[];
  last?: { kind: string; at: number } | undefined;
}

export function startHistory({ source, files }: FlowText): History {
  return { past: [], text: { source, files }, future: [] };
}

/** Whether saving `text` over `saved` would change anything. */
export function differs(text: FlowText, saved: FlowText): boolean {
  return (
    text.source !== saved.source ||
    Object.entries(text.files).some(([path, code]) => saved.files[path] !== code)
  );
}

export function record(history: History, text: FlowText, step?: History['last']): History {
  if (!differs(text, history.text)) return history;
  const { last, past } = history;
  const continues = step && last?.kind === step.kind && step.at - last.at < SAME_STEP_MILLIS;
  return {
    past: continues ? past : [...past, history.text].slice(-MOST_STEPS),
    text,
    future: [],
    last: step,
  };
}

export function undo(history: History): History {
  const { past, text, future } = history;
  const previous = past.at(-1);
  return previous
    ? { past: past.slice(0, -1), text: previous, future: [text, ...future] }
    : history;
}

export function redo(history: History): History {
  const [next, ...future] = history.future;
  return next ? { past: [...history.past, history.text], text: next, future } : history;
}
