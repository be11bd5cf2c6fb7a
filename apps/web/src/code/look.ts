import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const tint = (colour: string, percent: number): string =>
  `color-mix(in srgb, var(${colour}) ${percent}%, transparent)`;

const MONOSPACE = 'var(--mantine-font-family-monospace)';
const TEXT = 'var(--mantine-color-text)';
const DIMMED = 'var(--mantine-color-dimmed)';
const CONTROL = { background: 'var(--raised)', border: '1px solid var(--line-strong)' };

/** Every colour is one of the app's variables, so one theme serves light and dark. */
export const look: Extension = [
  EditorView.theme({
    '&': { flex: '1', minWidth: '0', color: TEXT },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: MONOSPACE, lineHeight: '19px' },
    '.cm-content': { padding: '6px 0', caretColor: TEXT, outline: 'none' },
    '.cm-gutters': { background: 'transparent', border: 'none', color: DIMMED },
    '&.cm-focused .cm-matchingBracket': { background: tint('--accent', 20) },
    '.cm-searchMatch': { background: tint('--caution', 25) },
    '.cm-lintRange-error': {
      backgroundImage: 'none',
      textDecoration: 'underline wavy var(--bad)',
      textDecorationSkipInk: 'none',
      textUnderlineOffset: '3px',
    },
    '.cm-lintRange-warning': {
      backgroundImage: 'none',
      background: tint('--caution', 14),
      textDecoration: 'underline dotted 2px var(--caution)',
      textUnderlineOffset: '3px',
    },
    '.cm-panels': { background: 'var(--sunken)', color: TEXT, borderColor: 'var(--line)' },
    '.cm-panel button': { color: TEXT },
    '.cm-textfield, .cm-button': { ...CONTROL, borderRadius: '4px', fontSize: '12px' },
    '.cm-tooltip': {
      ...CONTROL,
      borderRadius: '6px',
      boxShadow: 'var(--mantine-shadow-md)',
      overflow: 'hidden',
      maxWidth: '420px',
    },
    '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: MONOSPACE },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { display: 'flex', padding: '3px 8px' },
    '.cm-tooltip-autocomplete ul li[aria-selected]': {
      background: tint('--accent', 14),
      color: TEXT,
    },
    '.cm-completionMatchedText': { textDecoration: 'none', fontWeight: '700' },
    '.cm-completionDetail': {
      marginLeft: 'auto',
      paddingLeft: '16px',
      fontStyle: 'normal',
      color: DIMMED,
    },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: [tags.keyword, tags.definition(tags.propertyName)], color: 'var(--accent)' },
      { tag: tags.string, color: 'var(--good)' },
      {
        tag: [tags.number, tags.bool, tags.null, tags.typeName, tags.special(tags.name)],
        color: 'var(--caution)',
      },
      { tag: tags.comment, color: DIMMED, fontStyle: 'italic' },
    ]),
  ),
];
