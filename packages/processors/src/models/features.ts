import type { Column } from '@headrace/flow';
import { quoteName, quoteText, type Session } from '@headrace/lake';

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

export function binCount(feature: Feature): number {
  return 'edges' in feature ? feature.edges.length + 2 : feature.categories.length + 1;
}

/** The rows of `scan`, in order, with a column `_binN` for each feature. */
export async function withBins(
  session: Session,
  scan: string,
  features: Feature[],
): Promise<string> {
  let binned = scan;
  for (const [index, feature] of features.entries()) {
    const bin = `_bin${index}`;
    if ('edges' in feature) {
      binned = withNumericBin(binned, feature, bin);
      continue;
    }
    // An enum is DuckDB's quick way from text to a number.
    const members = feature.categories.map(quoteText).join() || "''";
    await session.run(`create or replace temp type _kinds${index} as enum (${members})`);
    const code = `enum_code(try_cast(${quoteName(feature.name)}::varchar as _kinds${index}))`;
    const isKnown = feature.categories.length > 0;
    binned = `(select *, ${isKnown ? `coalesce(${code}::smallint + 1, 0)` : 0}::smallint as ${bin} from ${binned})`;
  }
  return binned;
}

/** A binary search with no branches. An edge past the list's end is null, and so is never passed. */
function withNumericBin(
  scan: string,
  { name, edges }: { name: string; edges: number[] },
  bin: string,
): string {
  const list = `([${edges.map((edge) => edge.toExponential()).join()}]::double[])`;
  let search = `(select *, ${numberOf(name)} as _value, 0 as _passed from ${scan})`;
  for (let step = 2 ** Math.floor(Math.log2(edges.length)); step >= 1; step /= 2) {
    const isPast = `((_value > ${list}[_passed + ${step}]) is true)::int`;
    search = `(select * replace (_passed + ${step} * ${isPast} as _passed) from ${search})`;
  }
  return `(
    select * exclude (_value, _passed), (_passed + (_value is not null)::int)::smallint as ${bin}
    from ${search}
  )`;
}
