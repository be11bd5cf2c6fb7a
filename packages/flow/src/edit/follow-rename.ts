import type { Flow } from '../files/flow-schema.ts';
import { isRecord, valueAt } from '../files/problem.ts';
import type { ProcessorInfo } from '../processor-info.ts';
import { type Edit, readYaml } from './edits.ts';
import { formerName } from './rename-node.ts';

/**
 * The edit to make after `renameNode`, so that the node keeps its position and its loads. `flow` is
 * the draft before the rename, and `savedSource` the file that the draft started from.
 */
export function followRename(
  flow: Flow,
  savedSource: string,
  processors: ProcessorInfo[],
  [from, to]: [string, string],
): Edit {
  const written = valueAt(readYaml(savedSource), ['nodes']);
  const saved = isRecord(written) ? written : {};
  const claims = (nodes: Record<string, unknown>, name: string): number =>
    Object.values(nodes).filter((it) => valueAt(it, ['renamedFrom']) === name).length;
  const { use, renamedFrom: stated } = flow.nodes[from] ?? {};
  const path = ['nodes', to, 'renamedFrom'];

  if (stated !== undefined) {
    // A node that takes its first name back has to say so only if another has had it meanwhile.
    const wasReused = Object.hasOwn(saved, to) && claims(saved, to) > 0;
    return { path, value: wasReused ? stated : formerName(stated, from, to) };
  }
  // A new node may have been given a name that a saved one gave up in this draft.
  const isSaved = Object.hasOwn(saved, from) && claims(flow.nodes, from) <= claims(saved, from);
  const keeps = processors.find(({ name }) => name === use)?.keepsByName;
  return { path, value: isSaved && keeps ? from : undefined };
}
