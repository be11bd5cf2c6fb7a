import { type Json, parseSource, type TakeBatch, variablesOf } from '@headrace/flow';
import { type Assignment, doubtAbout, type Version } from '@headrace/scheduler';
import { contentOf, findProcessor, hasEffects, settingsOf } from '../project/processors.ts';
import { defaultsOf } from './repeat.ts';

/** Gives a reader its batches, from the position of its flow, its name and the params it uses. */
export function batchTaker(task: Assignment): TakeBatch {
  const { definition: flow, identity } = task.version;
  return async <Mark extends Json>(
    name: string,
    findEnd: (from: Mark | null) => Promise<Mark | undefined>,
  ) => {
    const used = paramsOfReader(task.version, task.node);
    const params = Object.fromEntries(Object.entries(task.params).filter(([it]) => used(it)));
    const position = { flow: identity.flow, id: flow.id, name, params, defaults: defaultsOf(flow) };
    const batch = await task.takeBatch({ position, findEnd, hasEffects });
    const doubt = doubtAbout(identity, task.node);
    if (doubt && 'from' in batch && batch.from === null) {
      await task.warn(`has no position yet, so it reads from the start. ${doubt.advice}`);
    }
    return batch;
  };
}

/**
 * Whether a param chooses what a reader reads: as a template, as `$name` in SQL, or through the
 * result of an earlier node that a template names.
 */
function paramsOfReader(
  { definition: flow, files }: Version,
  reader: string,
): (name: string) => boolean {
  const used = new Set<string | undefined>();
  const nodes = new Set([reader]);
  for (const id of nodes) {
    const node = flow.nodes[id];
    if (!node) continue;
    const keys = id === reader ? findProcessor(node.use)?.batchSource : undefined;
    if (id !== reader) for (const source of node.from) nodes.add(parseSource(source).node);
    for (const leaf of settingsOf(node)) {
      const { path, fields } = leaf;
      const text = contentOf(leaf, files);
      if (typeof text !== 'string' || keys?.includes(String(path[0])) === false) continue;
      if (fields.some((field) => field.language === 'sql')) {
        for (const [name] of text.matchAll(/(?<=\$)\w+/g)) used.add(name);
      }
      if (fields.some((field) => field.language)) continue;
      for (const [root, name] of variablesOf(text)) {
        if (root === 'params') used.add(name);
        if (root === 'nodes' && name) nodes.add(name);
      }
    }
  }
  // A template that takes `params` whole has no name.
  return (name) => used.has(name) || used.has(undefined);
}
