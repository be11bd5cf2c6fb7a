import { type Column, PermanentError } from '@headrace/flow';
import { quoteName, quoteText, type Session } from '@headrace/lake';
import { describeFeature, type Feature, withBins } from './features.ts';
import { levelBelow, stepDown } from './route.ts';
import { type Counts, canSplit, type Histogram, splitNode, type TreeNode } from './tree.ts';

export interface Classifier {
  label: Column;
  /** The label's values as text, in order. */
  classes: string[];
  features: Feature[];
  tree: TreeNode;
}

export interface Training {
  label: Column;
  classes: string[];
  features: { name: string; isCategorical: boolean }[];
  maxDepth: number;
  minLeafRows: number;
}

const MAX_CLASSES = 30;

export async function classesOf(session: Session, scan: string, label: string): Promise<string[]> {
  const found = await session.all<{ text: string }>(`
    select value::varchar as text from (select distinct ${quoteName(label)} as value from ${scan})
    order by value limit ${MAX_CLASSES + 1}`);
  if (found.length <= MAX_CLASSES) return found.map(({ text }) => text);
  throw new PermanentError(
    `the label "${label}" has over ${MAX_CLASSES} values. Group them into classes first`,
  );
}

/** SQL for a row's class, counted from 0. */
export function classOf({ label, classes }: Pick<Classifier, 'label' | 'classes'>): string {
  const cases = classes.map((text, index) => `when ${quoteText(text)} then ${index}`);
  return `(case ${quoteName(label.name)}::varchar ${cases.join(' ')} end)::tinyint`;
}

/**
 * Grows a tree a level at a time. DuckDB counts the rows by node, bin and class, and only those
 * counts come to JavaScript, so memory does not grow with the rows.
 */
export async function train(
  session: Session,
  scan: string,
  training: Training,
): Promise<Classifier> {
  const { label, classes, maxDepth, minLeafRows } = training;
  const features: Feature[] = [];
  for (const { name, isCategorical } of training.features) {
    features.push(await describeFeature(session, scan, name, isCategorical));
  }
  const bins = features.map((_, index) => `_bin${index}`).join();
  await session.run(`
    create or replace temp table _level as
    select 1 as _node, ${bins}, ${classOf(training)} as _class from ${await withBins(session, scan, features)}`);
  const counts = `[${classes.map((_, index) => `count(*) filter (_class = ${index})`).join()}]`;
  const [all] = await session.all<{ counts: Counts }>(`select ${counts} as counts from _level`);
  const tree: TreeNode = { counts: all?.counts ?? [] };

  let open = [tree].filter((node) => canSplit(node, minLeafRows));
  for (let depth = 1; open.length > 0; depth++) {
    const byNode = open.map(() => [] as { histogram: Histogram; isCategorical: boolean }[]);
    for (const [index, feature] of features.entries()) {
      const histograms = await histogramsOf(session, index, open.length, classes.length);
      const isCategorical = 'categories' in feature;
      for (const [at, histogram] of histograms.entries())
        byNode[at]?.push({ histogram, isCategorical });
    }
    for (const [at, node] of open.entries()) splitNode(node, byNode[at] ?? [], minLeafRows);
    const above = open;
    open = levelBelow(above.filter((node) => node.split && depth < maxDepth)).filter((node) =>
      canSplit(node, minLeafRows),
    );
    if (open.length === 0) break;
    await session.run(`
      create or replace temp table _level as
      from ${stepDown('_level', features, above, open)} where _node > 0`);
  }
  return { label, classes, features, tree };
}

async function histogramsOf(
  session: Session,
  feature: number,
  nodes: number,
  classes: number,
): Promise<Histogram[]> {
  // As one text, since converting a row for each count would take longer than the counting.
  const [found] = await session.all<{ cells: string }>(`
    select '[' || string_agg([_node - 1, bin, _class, rows]::varchar) || ']' as cells
    from (select _node, _bin${feature} as bin, _class, count(*) as rows from _level group by all)`);
  const histograms = Array.from({ length: nodes }, (): Histogram => new Map());
  const cells: [number, number, number, number][] = JSON.parse(found?.cells ?? '[]');
  for (const [node, bin, label, rows] of cells) {
    const counts = histograms[node]?.get(bin) ?? Array(classes).fill(0);
    counts[label] = rows;
    histograms[node]?.set(bin, counts);
  }
  return histograms;
}
