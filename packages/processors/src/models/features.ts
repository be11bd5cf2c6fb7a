import type { Column } from '@headrace/flow';
import { quoteName, quoteText, type Session } from '@headrace/lake';
import type { TreeNode } from './tree.ts';

/** How a column's values become small whole numbers, or bins. Null is always bin 0. */
export type Feature = { name: string } & (
  | { /** A value's bin is 1 plus the number of these that it is above. */ edges: number[] }
  | {
      /** A value's bin is its place here, from 1. Any other counts as null. */ categories: string[];
    }
);

const MAX_BINS = 255;
const MAX_CATEGORIES = 2000;

export const isNumeric = ({ type }: Column): boolean =>
  /^(U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL.*)$/.test(type);

function numberOf(name: string): string {
  const value = `${quoteName(name)}::double`;
  return `if(isfinite(${value}), ${value}, null)`;
}

export async function describeFeature(
  session: Session,
  scan: string,
  name: string,
  isCategorical: boolean,
): Promise<Feature> {
  if (isCategorical) {
    const commonest = await session.all<{ value: string }>(`
      select ${quoteName(name)}::varchar as value from ${scan} where ${quoteName(name)} is not null
      group by 1 order by count(*) desc, 1 limit ${MAX_CATEGORIES}`);
    return { name, categories: commonest.map(({ value }) => value).sort() };
  }
  // Few values each get a bin, which makes the search exact. Many share bins of equal size.
  const edges = await session.all<{ edge: number }>(`
    with ranked as (
      select value, lead(value) over (order by value) as next, count(*) over () as kinds,
        sum(rows) over (order by value) / sum(rows) over () as share
      from (select ${numberOf(name)} as value, count(*) as rows from ${scan} group by 1)
      where value is not null
    )
    select min(value / 2 + next / 2) as edge from ranked where next is not null
    group by if(kinds <= ${MAX_BINS}, share, floor(share * ${MAX_BINS})) order by 1`);
  return { name, edges: edges.map(({ edge }) => edge) };
}

function binarySearch(value: string, edges: number[], low: number, high: number): string {
  if (low === high) return String(low + 1);
  const middle = Math.floor((low + high) / 2);
  const [below, above] = [
    binarySearch(value, edges, low, middle),
    binarySearch(value, edges, middle + 1, high),
  ];
  return `case when ${value} <= ${edges[middle]?.toExponential()} then ${below} else ${above} end`;
}

/** The rows of `scan` with a column `_binN` for each feature. */
export async function withBins(
  session: Session,
  scan: string,
  features: Feature[],
): Promise<string> {
  const [values, bins] = [[] as string[], [] as string[]];
  for (const [index, feature] of features.entries()) {
    const value = `_value${index}`;
    if ('edges' in feature) {
      values.push(`${numberOf(feature.name)} as ${value}`);
      bins.push(
        `if(${value} is null, 0, ${binarySearch(value, feature.edges, 0, feature.edges.length)})`,
      );
      continue;
    }
    // An enum is DuckDB's quick way from text to a number, and keeps the rows in order.
    const members = feature.categories.map(quoteText).join() || "''";
    await session.run(`create or replace temp type _kinds${index} as enum (${members})`);
    values.push(`try_cast(${quoteName(feature.name)}::varchar as _kinds${index}) as ${value}`);
    bins.push(`coalesce(enum_code(${value})::int + 1, 0)`);
  }
  const list = bins.map((bin, index) => `(${bin})::smallint as _bin${index}`);
  return `(select *, ${list.join()} from (select *, ${values.join()} from ${scan}))`;
}

/** SQL that takes a row with bins down the tree, and gives what `atLeaf` says for its leaf. */
export function route(node: TreeNode, atLeaf: (leaf: TreeNode) => string | number): string {
  const { split } = node;
  if (!split) return String(atLeaf(node));
  const bin = `_bin${split.feature}`;
  const goesLeft =
    'bins' in split
      ? `list_contains([${split.bins.join()}]::smallint[], ${bin})`
      : `${bin} between ${split.nullsLeft ? 0 : 1} and ${split.upTo}`;
  return `case when ${goesLeft} then ${route(split.left, atLeaf)} else ${route(split.right, atLeaf)} end`;
}
