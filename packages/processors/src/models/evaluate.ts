import type { ModelReport, Scores } from '@headrace/flow';
import type { Session } from '@headrace/lake';
import { withBins } from './features.ts';
import { toLeaves } from './route.ts';
import { type Classifier, classOf } from './train.ts';
import { importances, majorityOf, total } from './tree.ts';

/** Of two classes the second is the one looked for. Of more, each counts equally. */
function scoresOf(confusion: number[][]): Scores {
  const ratio = (part: number, whole: number): number => (whole === 0 ? 0 : part / whole);
  const byClass = confusion.map((row, index) => {
    const hits = row[index] ?? 0;
    const [actual, predicted] = [total(row), total(confusion.map((it) => it[index] ?? 0))];
    return {
      hits,
      precision: ratio(hits, predicted),
      recall: ratio(hits, actual),
      f1: ratio(2 * hits, actual + predicted),
    };
  });
  const counted = byClass.length === 2 ? byClass.slice(1) : byClass;
  const mean = (key: 'precision' | 'recall' | 'f1'): number =>
    total(counted.map((it) => it[key])) / counted.length;
  const accuracy = ratio(total(byClass.map((it) => it.hits)), total(confusion.flat()));
  return { accuracy, precision: mean('precision'), recall: mean('recall'), f1: mean('f1') };
}

/** Scores a classifier on rows that it has not seen, beside always saying the commonest class. */
export async function evaluate(
  session: Session,
  scan: string,
  classifier: Classifier,
): Promise<Omit<ModelReport, 'testFrom'>> {
  const { classes, features, tree } = classifier;
  const { scan: routed, leaves } = toLeaves(
    await withBins(session, scan, features),
    features,
    tree,
  );
  const cells = await session.all<{ actual: number; predicted: number; rows: number }>(`
    select ${classOf(classifier)} as actual, [${leaves.map((leaf) => majorityOf(leaf.counts)).join()}][_node] as predicted,
      count(*) as rows
    from ${routed} group by 1, 2`);
  const confusion = classes.map((_, actual) =>
    classes.map(
      (_, predicted) =>
        cells.find((it) => it.actual === actual && it.predicted === predicted)?.rows ?? 0,
    ),
  );
  const majority = majorityOf(tree.counts);
  const baseline = confusion.map((row) =>
    row.map((_, index) => (index === majority ? total(row) : 0)),
  );
  const shares = importances(tree, features.length);
  return {
    classes,
    trainRows: total(tree.counts),
    testRows: total(confusion.flat()),
    scores: scoresOf(confusion),
    baseline: { class: classes[majority] ?? '', scores: scoresOf(baseline) },
    confusion,
    importance: features
      .map(({ name }, index) => ({ feature: name, share: shares[index] ?? 0 }))
      .sort((a, b) => b.share - a.share),
  };
}
