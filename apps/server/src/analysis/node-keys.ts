import { createHash } from 'node:crypto';
import { type CodeFiles, dependenciesOf, type Flow, inDependencyOrder } from '@headrace/flow';
import { settingsOf } from '../project/processors.ts';

export function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url');
}

/** For each node, a text that stays the same for as long as it and the nodes before it do. */
export function nodeKeys(flow: Flow, files: CodeFiles): Map<string, string> {
  const keys = new Map<string, string>();
  for (const id of inDependencyOrder(flow.nodes)) {
    const node = flow.nodes[id];
    if (!node) continue;
    const code = settingsOf(node).flatMap(({ file }) => (file ? [files[file]] : []));
    const before = dependenciesOf(node).map((other) => keys.get(other));
    const params = /params/.test(JSON.stringify(node.with)) ? flow.params : null;
    keys.set(id, digest([flow.id, node.use, node.with, node.from, code, params, before]));
  }
  return keys;
}
