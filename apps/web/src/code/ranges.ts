import type { Diagnostic } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import type { CodeDiagnostic } from './code-editor.tsx';

/** The one stretch that differs, so that the cursor and the scroll position stay where they are. */
export function changeBetween(
  before: string,
  after: string,
): { from: number; to: number; insert: string } {
  const most = Math.min(before.length, after.length);
  let from = 0;
  while (from < most && before[from] === after[from]) from++;
  let tail = 0;
  while (tail < most - from && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from, to: before.length - tail, insert: after.slice(from, after.length - tail) };
}

/** Each mistake covers the word that it starts at. */
export function underline(doc: Text, diagnostics: CodeDiagnostic[]): Diagnostic[] {
  return diagnostics.map(({ message, line, column = 1, offset = 0, isWarning }) => {
    const row = line === undefined ? undefined : doc.line(Math.max(1, Math.min(line, doc.lines)));
    const from = row ? Math.min(row.from + column - 1, row.to) : Math.min(offset, doc.length);
    const rest = doc.sliceString(from, doc.lineAt(from).to);
    const [word = ''] = /^("[^"]*"|[\p{L}\d_$.-]+|.)/u.exec(rest) ?? [];
    return { from, to: from + word.length, severity: isWarning ? 'warning' : 'error', message };
  });
}
