import { UserError } from '../errors.ts';
import { FLOW_VERSION, type Flow, flowSchema } from '../files/flow-schema.ts';
import { isRecord, valueAt } from '../files/problem.ts';
import { parseSource } from '../graph/graph.ts';
import type { ProcessorInfo } from '../processor-info.ts';
import { inlineCodeEdits } from './copy-flow.ts';
import { type Edit, readYaml, withEdits, withValue } from './edits.ts';
import { freeName, moveNodes, namesValue, type Positions } from './graph-edits.ts';
import { type FlowText, renameNode } from './rename-node.ts';
import { isOldVersion, upgradeFlow } from './upgrade.ts';
import { block } from './yaml-text.ts';

/** The nodes at `positions` as YAML, with their code and the edges among them. */
export function copyNodes(text: FlowText, flow: Flow, positions: Positions): string {
  const isCopied = (name: string): boolean => Object.hasOwn(positions, parseSource(name).node);
  const copied = Object.entries(flow.nodes).filter(([id]) => isCopied(id));
  const edges = copied.flatMap(([id, node]) =>
    (['from', 'after'] as const).map((key) => ({
      path: ['nodes', id, key],
      value: namesValue(node[key].filter(isCopied)),
    })),
  );
  const written = withEdits(readYaml(inCurrentVersion(text.source)), [
    ...inlineCodeEdits(text),
    ...edges,
  ]);
  const nodes = Object.fromEntries(copied.map(([id]) => [id, valueAt(written, ['nodes', id])]));
  return `${block({ nodes, layout: positions }, 0)}\n`;
}

/** A clip has no version of its own, so it is always written in the current one. */
function inCurrentVersion(source: string): string {
  return isOldVersion(source) ? upgradeFlow(source) : source;
}

function readClip(source: string): Flow {
  const written = readYaml(source);
  const { nodes, layout } = isRecord(written) ? written : ({} as Record<string, unknown>);
  const { data } = flowSchema.safeParse({ version: FLOW_VERSION, id: 'clip', nodes, layout });
  if (data && Object.keys(data.nodes).length > 0) return data;
  throw new UserError('The clipboard holds no nodes. Copy some, or YAML that has "nodes:".');
}

/**
 * Adds the nodes of copied YAML, or of a whole flow file, with their top left corner `at`. Those
 * whose names are taken get new ones, in each other's SQL and templates too.
 */
export function pasteNodes(
  flow: Pick<Flow, 'nodes'>,
  processors: ProcessorInfo[],
  yaml: string,
  at: [x: number, y: number],
): { ids: string[]; edits: Edit[] } {
  let source = inCurrentVersion(yaml);
  let clip = readClip(source);
  const present = Object.keys(flow.nodes);
  for (const id of Object.keys(clip.nodes).filter((it) => freeName(it, present) !== it)) {
    const name = freeName(id, [...present, ...Object.keys(clip.nodes)]);
    ({ source } = renameNode({ source, files: {} }, clip, processors, [id, name]));
    clip = readClip(source);
  }
  const ids = Object.keys(clip.nodes);
  const placed = Object.entries(clip.layout).filter(([id]) => ids.includes(id));
  const left = Math.min(...placed.map(([, [x]]) => x));
  const top = Math.min(...placed.map(([, [, y]]) => y));
  const moved = placed.map(([id, [x, y]]) => [id, [x - left + at[0], y - top + at[1]]]);
  const written = readYaml(source);
  // A pasted node is a new one, so it claims no other's position or loads.
  const nodes = ids.map((id) => ({
    path: ['nodes', id],
    value: withValue(valueAt(written, ['nodes', id]), ['renamedFrom'], undefined),
  }));
  return { ids, edits: [...nodes, ...moveNodes(Object.fromEntries(moved))] };
}
