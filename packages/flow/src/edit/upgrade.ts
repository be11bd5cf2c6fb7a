import { UserError } from '../errors.ts';
import { FLOW_VERSION, flowSchema } from '../files/flow-schema.ts';
import { valueAt } from '../files/problem.ts';
import { dependsOnVersion, upgradeEdits } from '../files/version-1.ts';
import { applyEdits, type Edit, readYaml, withValue } from './edits.ts';

export function isOldVersion(source: string): boolean {
  return valueAt(readYaml(source), ['version']) === FLOW_VERSION - 1;
}

/** The text of a flow in the current version. It behaves the same, and keeps its comments. */
export function upgradeFlow(source: string): string {
  const { data: flow } = flowSchema.safeParse(readYaml(source));
  if (!flow) throw new UserError('fix the mistakes in this flow before upgrading it');
  const edits = upgradeEdits(flow);
  return edits.length > 0 ? applyEdits(source, edits) : source;
}

/**
 * Applies edits that mean what they do in the current version. An older file is upgraded first if
 * they would mean something else in it, as a choice of `mode: append` would.
 */
export function editFlow(source: string, edits: Edit[]): string {
  if (!isOldVersion(source)) return applyEdits(source, edits);
  const edited = edits.reduce(
    (root, { path, value }) => withValue(root, path, value),
    readYaml(source),
  );
  const nodes = flowSchema.safeParse(edited).data?.nodes ?? {};
  const differs = edits.some(({ path }) => {
    const node = path[0] === 'nodes' ? nodes[String(path[1])] : undefined;
    const setsMode = ['with', 'mode'].every((key, at) => (path[at + 2] ?? key) === key);
    return node && setsMode && dependsOnVersion(node);
  });
  return applyEdits(differs ? upgradeFlow(source) : source, edits);
}
