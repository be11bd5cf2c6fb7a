import { binCount, type Feature } from './features.ts';
import type { TreeNode } from './tree.ts';

// Rows go down a tree a level at a time, by looking their node up in constant lists. One nested CASE
// would be plainer, and is several times slower.

/** A bit for each of its feature's bins: 1 if it goes right. A leaf sends everything left. */
function sidesOf({ split }: TreeNode, features: Feature[]): string {
  const feature = split && features[split.feature];
  if (!split || !feature) return '0';
  const goesLeft = (bin: number): boolean =>
    'bins' in split ? split.bins.includes(bin) : bin === 0 ? split.nullsLeft : bin <= split.upTo;
  return Array.from({ length: binCount(feature) }, (_, bin) => (goesLeft(bin) ? 0 : 1)).join('');
}

/** The level below, in which a leaf stands for itself. */
export function levelBelow(level: TreeNode[]): TreeNode[] {
  return level.flatMap((node) => (node.split ? [node.split.left, node.split.right] : [node]));
}

/** Moves each row's `_node` from its place in `from` to its place in `to`, from 1, or 0 if absent. */
export function stepDown(
  scan: string,
  features: Feature[],
  from: TreeNode[],
  to: TreeNode[],
): string {
  const places = new Map(to.map((node, index) => [node, index + 1]));
  const sides = from.map((node) => sidesOf(node, features));
  let length = 0;
  const offsets = sides.map((bits) => {
    length += bits.length;
    return length - bits.length;
  });
  const targets = from.flatMap((node) =>
    [node.split?.left ?? node, node.split?.right ?? node].map((it) => places.get(it) ?? 0),
  );
  const used = new Set(from.flatMap(({ split }) => split?.feature ?? []));
  const bin = `case ${[...used].map((it) => `when _feature = ${it} then _bin${it} `).join('')}when true then 0 end`;
  const side = `get_bit('${sides.join('')}'::bit, ([${offsets.join()}][_node] + ${bin})::int)`;
  return `(
    select * exclude (_feature) replace ([${targets.join()}][2 * _node - 1 + ${side}] as _node)
    from (select *, [${from.map(({ split }) => split?.feature ?? -1).join()}][_node] as _feature from ${scan})
  )`;
}

/** Rows with bins, each with the `_node` that is its leaf's place in `leaves`, from 1. */
export function toLeaves(
  binned: string,
  features: Feature[],
  tree: TreeNode,
): { scan: string; leaves: TreeNode[] } {
  let [scan, level] = [`(select *, 1 as _node from ${binned})`, [tree]];
  while (level.some((node) => node.split)) {
    const below = levelBelow(level);
    [scan, level] = [stepDown(scan, features, level, below), below];
  }
  return { scan, leaves: level };
}
