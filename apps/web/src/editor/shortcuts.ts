import { useEffect, useEffectEvent } from 'react';

/**
 * Where a shortcut applies: `always`, `page` outside text fields, or `canvas` outside the panels
 * too, where Delete must not take a node. `mod` is Ctrl, or ⌘ on a Mac.
 */
export const SHORTCUTS = {
  add: { keys: ['n'], where: 'page', does: 'Add a node, after the selected one' },
  connect: { keys: ['c'], where: 'canvas', does: 'Connect the selected node' },
  settings: { keys: ['e'], where: 'canvas', does: 'Go to its settings' },
  rename: { keys: ['f2'], where: 'page', does: 'Rename it' },
  preview: { keys: ['p'], where: 'page', does: 'Show or hide its preview' },
  duplicate: { keys: ['mod+d'], where: 'canvas', does: 'Duplicate the selection' },
  remove: { keys: ['delete', 'backspace'], where: 'canvas', does: 'Delete the selection' },
  selectAll: { keys: ['mod+a'], where: 'canvas', does: 'Select all' },
  escape: { keys: ['escape'], where: 'canvas', does: 'Select nothing' },
  note: { keys: ['shift+n'], where: 'page', does: 'Add a note' },
  tidy: { keys: ['l'], where: 'page', does: 'Lay the flow out' },
  fit: { keys: ['f'], where: 'page', does: 'Show the whole flow' },
  yaml: { keys: ['y'], where: 'page', does: 'Show or hide the YAML' },
  undo: { keys: ['mod+z'], where: 'page', does: 'Undo' },
  redo: { keys: ['mod+shift+z', 'mod+y'], where: 'page', does: 'Redo' },
  save: { keys: ['mod+s'], where: 'always', does: 'Save' },
  run: { keys: ['mod+shift+enter'], where: 'always', does: 'Save and run' },
  help: { keys: ['?', 'shift+?'], where: 'page', does: 'List the shortcuts' },
} satisfies Record<string, { keys: string[]; where: Where; does: string }>;

type Where = 'always' | 'page' | 'canvas';
export type Action = keyof typeof SHORTCUTS;
export type Actions = Record<Action, () => void>;

/** `mod+z` as `Ctrl Z` or `⌘ Z`. */
export function keyNames(keys: string): string[] {
  const mod = /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl';
  return keys.split('+').map((it) => (it === 'mod' ? mod : it[0]?.toUpperCase() + it.slice(1)));
}

function applies(where: Where, target: EventTarget | null): boolean {
  const isIn = (selector: string): boolean =>
    target instanceof Element && target.closest(selector) !== null;
  if (document.querySelector('[aria-modal=true]') || isIn('[role=menu]')) return false;
  if (where === 'always') return true;
  if (isIn('input, textarea, select, [contenteditable]')) return false;
  return where === 'page' || !isIn('[data-panel]');
}

interface Clipboard {
  /** Undefined when no node is selected. */
  copy(): string | undefined;
  paste(text: string): void;
}

export function useShortcuts(actions: Actions, clipboard: Clipboard): void {
  const press = useEffectEvent((event: KeyboardEvent) => {
    const held = [
      (event.ctrlKey || event.metaKey) && 'mod',
      event.altKey && 'alt',
      event.shiftKey && 'shift',
    ];
    // A browser filling in a form sends events without a key.
    const pressed = [...held, event.key?.toLowerCase()].filter(Boolean).join('+');
    const action = (Object.keys(SHORTCUTS) as Action[]).find((it) =>
      SHORTCUTS[it].keys.includes(pressed),
    );
    if (!action || !applies(SHORTCUTS[action].where, event.target)) return;
    event.preventDefault();
    actions[action]();
  });
  // The browser's own events need no permission, and work on a page served without TLS.
  const transfer = useEffectEvent((event: ClipboardEvent) => {
    if (!applies('canvas', document.activeElement)) return;
    if (event.type === 'paste') return clipboard.paste(event.clipboardData?.getData('text') ?? '');
    const text = getSelection()?.toString() ? undefined : clipboard.copy();
    if (text === undefined) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', text);
    if (event.type === 'cut') actions.remove();
  });
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    document.addEventListener('keydown', press, { signal });
    for (const type of ['copy', 'cut', 'paste'] as const) {
      document.addEventListener(type, transfer, { signal });
    }
    return () => listening.abort();
  }, []);
}
