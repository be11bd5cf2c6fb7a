import { isTemplate } from '@headrace/flow';
import type { FlowFile } from './flow-file.ts';
import { flowsNamedBy, upstreamOf } from './links.ts';

/**
 * The files that bear on a run of one flow: its own, and those joined to it by calls or `after`.
 * `texts` is by path. Searching a text costs far less than reading it as a flow, so only those that
 * mention such a flow are read.
 */
export function relatedFiles(
  flow: string,
  texts: Map<string, string>,
  read: (path: string) => FlowFile,
): string[] {
  const all = [...texts.keys()];
  const related = new Set<string>();
  const ids = new Set([flow]);
  // A set's loop also visits what is added during it.
  for (const id of ids) {
    const mentions = all.filter((path) => texts.get(path)?.includes(id)).map(read);
    // Only the whole project can say what a template will name, or what a wrong id was meant to be.
    if (isTemplate(id) || !mentions.some((file) => file.id === id)) return all;
    for (const file of mentions) {
      const upstream = upstreamOf(file).map(({ to }) => to);
      if (file.id !== id && !upstream.includes(id)) continue;
      related.add(file.file);
      for (const next of [file.id, ...upstream]) ids.add(next);
      for (const { to } of flowsNamedBy(file)) ids.add(to);
    }
  }
  return all.filter((path) => related.has(path));
}
