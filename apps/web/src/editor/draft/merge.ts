import type { FlowText } from '@headrace/flow';
import { applyPatch, structuredPatch } from 'diff';

function mergeText(base = '', mine = base, theirs = base): string | false {
  if (mine === base || mine === theirs) return theirs;
  return applyPatch(theirs, structuredPatch('', '', base, mine, '', '', { context: 2 }));
}

/** Both sets of changes to `base`. Undefined if they touch the same lines, or neighbouring ones. */
export function merge(base: FlowText, mine: FlowText, theirs: FlowText): FlowText | undefined {
  const source = mergeText(base.source, mine.source, theirs.source);
  const files = { ...theirs.files };
  for (const [path, code] of Object.entries(mine.files)) {
    const merged = mergeText(base.files[path], code, theirs.files[path]);
    if (merged === false) return undefined;
    files[path] = merged;
  }
  return source === false ? undefined : { source, files };
}
