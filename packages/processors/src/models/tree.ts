/** Rows by class, in the order of the model's classes. */
export type Counts = number[];

/** For one feature at one node: the rows in each bin that has any. Bin 0 holds the nulls. */
export type Histogram = Map<number, Counts>;

export type Split = { feature: number; gain: number } & (
  | { /** The last bin that goes left. */ upTo: number; nullsLeft: boolean }
  | { /** The bins that go left. All others go right, the larger side. */ bins: number[] }
);

export interface TreeNode {
  counts: Counts;
  split?: Split & { left: TreeNode; right: TreeNode };
}

export const total = (counts: Counts): number => counts.reduce((sum, count) => sum + count, 0);

const plus = (a: Counts, b: Counts, sign = 1): Counts =>
  a.map((count, index) => count + sign * (b[index] ?? 0));

/** The Gini impurity, times the number of rows. */
function impurity(counts: Counts): number {
  const rows = total(counts);
  return rows === 0 ? 0 : rows - total(counts.map((count) => count * count)) / rows;
}

export const majorityOf = (counts: Counts): number => counts.indexOf(Math.max(...counts));

export function canSplit({ counts }: TreeNode, minLeafRows: number): boolean {
  return total(counts) >= 2 * minLeafRows && impurity(counts) > 0;
}

interface Cut {
  gain: number;
  /** The bins on one side, and their rows. */
  bins: number[];
  counts: Counts;
}

/** The best place to cut bins that are in a given order. */
function bestCut(
  all: Counts,
  histogram: Histogram,
  order: number[],
  minLeafRows: number,
): Cut | undefined {
  let best: (Omit<Cut, 'bins'> & { length: number }) | undefined;
  let counts = all.map(() => 0);
  for (const [index, bin] of order.entries()) {
    counts = plus(counts, histogram.get(bin) ?? []);
    const rest = plus(all, counts, -1);
    if (Math.min(total(counts), total(rest)) < minLeafRows) continue;
    const gain = impurity(all) - impurity(counts) - impurity(rest);
    if (gain > (best?.gain ?? 1e-9)) best = { gain, counts, length: index + 1 };
  }
  return best && { ...best, bins: order.slice(0, best.length) };
}

/** The orders worth cutting. For two classes, sorting categories by share finds the best subset. */
function ordersOf(all: Counts, histogram: Histogram, isCategorical: boolean): number[][] {
  const bins = [...histogram.keys()].sort((a, b) => a - b);
  if (!isCategorical) return bins[0] === 0 ? [bins, [...bins.slice(1), 0]] : [bins];
  const classes = all.length === 2 ? [0] : all.map((_, index) => index);
  return classes.map((target) => {
    const share = (bin: number): number => {
      const counts = histogram.get(bin) ?? [];
      return (counts[target] ?? 0) / total(counts);
    };
    return bins.toSorted((a, b) => share(a) - share(b));
  });
}

/** Gives a node the split that most reduces impurity, if any does. */
export function splitNode(
  node: TreeNode,
  features: { histogram: Histogram; isCategorical: boolean }[],
  minLeafRows: number,
): void {
  for (const [feature, { histogram, isCategorical }] of features.entries()) {
    for (const order of ordersOf(node.counts, histogram, isCategorical)) {
      const cut = bestCut(node.counts, histogram, order, minLeafRows);
      if (!cut || cut.gain <= (node.split?.gain ?? 0)) continue;
      const [left, right] = [{ counts: cut.counts }, { counts: plus(node.counts, cut.counts, -1) }];
      const isLeftLarger = total(left.counts) > total(right.counts);
      const common = { feature, gain: cut.gain, left, right };
      if (!isCategorical) {
        const nullsLeft = histogram.has(0) ? cut.bins.includes(0) : isLeftLarger;
        node.split = { ...common, upTo: Math.max(...cut.bins), nullsLeft };
      } else if (isLeftLarger) {
        node.split = { ...common, left: right, right: left, bins: order.slice(cut.bins.length) };
      } else {
        node.split = { ...common, bins: cut.bins };
      }
    }
  }
}

/** Each feature's share of all the impurity that the tree removes. */
export function importances(root: TreeNode, features: number): number[] {
  const gains = Array.from({ length: features }, () => 0);
  const visit = ({ split }: TreeNode): void => {
    if (!split) return;
    gains[split.feature] = (gains[split.feature] ?? 0) + split.gain;
    [split.left, split.right].forEach(visit);
  };
  visit(root);
  return gains.map((gain) => gain / (total(gains) || 1));
}
