import type { FlowText } from '@headrace/flow';
import type { FlowSource } from '@headrace/server/api';

/** Unsaved work, with the files that it started from. */
export interface StoredDraft {
  version: 1;
  base: FlowSource;
  text: FlowText;
}

const keyOf = (flow: string): string => `headrace.draft.${flow}`;

/** This tab's own draft comes first, so that two tabs each get theirs back after a reload. */
export function loadDraft(flow: string): StoredDraft | undefined {
  try {
    const stored = sessionStorage.getItem(keyOf(flow)) ?? localStorage.getItem(keyOf(flow));
    const draft: StoredDraft | null = JSON.parse(stored ?? 'null');
    return draft?.version === 1 ? draft : undefined;
  } catch {
    return undefined;
  }
}

/** False if the browser has no room for it, or allows no storage. */
export function storeDraft(flow: string, base: FlowSource, text: FlowText): boolean {
  const stored = JSON.stringify({ version: 1, base, text } satisfies StoredDraft);
  try {
    sessionStorage.setItem(keyOf(flow), stored);
    localStorage.setItem(keyOf(flow), stored);
    return true;
  } catch {
    return false;
  }
}

/** Forgets this tab's draft. One that another tab has stored since stays, unless `everywhere`. */
export function dropDraft(flow: string, { everywhere = false } = {}): void {
  const key = keyOf(flow);
  try {
    if (everywhere || localStorage.getItem(key) === sessionStorage.getItem(key)) {
      localStorage.removeItem(key);
    }
    sessionStorage.removeItem(key);
  } catch {
    // Without storage there is no draft to forget.
  }
}
