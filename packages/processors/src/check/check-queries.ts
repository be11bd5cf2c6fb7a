import type { Column } from '@headrace/flow';
import { nameList, quoteName, quoteText } from '@headrace/lake';
import { type Check, reasonOf, violationOf } from './checks.ts';

export interface CheckQueries {
  /** One row: for each check, the number of rows that fail it. */
  counts: string;
  passed: string;
  rejected: string;
  /** The first row that fails check `index`. */
  example(index: number): string;
}

/** Checks apply in order, and each sees only the rows that no earlier one rejected. */
export function checkQueries(checks: Check[], input: string, columns: Column[]): CheckQueries {
  const name = quoteName(input);
  const fails = (index: number): string => `_headrace_fails_${index}`;
  const needsOrder = checks.some((check) => check.unique);
  let marked = needsOrder ? `(select *, row_number() over () as _headrace_row from ${name})` : name;
  let isRejected = 'false';
  let reason = 'null::varchar';
  for (const [index, check] of checks.entries()) {
    const flag = `coalesce(not (${isRejected}) and (${violationOf(check, isRejected)}), false)`;
    marked = `(select *, ${flag} as ${fails(index)} from ${marked} as ${name})`;
    if (check.otherwise !== 'reject') continue;
    isRejected = `${isRejected} or ${fails(index)}`;
    reason = `if(${fails(index)}, ${quoteText(reasonOf(check))}, ${reason})`;
  }
  const names = nameList(columns.map((column) => column.name));
  const select = (list: string, condition: string): string =>
    `select ${list} from ${marked} where ${condition} ${needsOrder ? 'order by _headrace_row' : ''}`;
  const counts = checks.map((_, index) => `count(*) filter (${fails(index)})`);
  return {
    counts: `select [${counts.join(', ')}] as counts from ${marked}`,
    passed: select(names, `not (${isRejected})`),
    rejected: select(`${names}, ${reason} as ${quoteName(reasonColumn(columns).name)}`, isRejected),
    example: (index) => `${select(names, fails(index))} limit 1`,
  };
}

/** `reason`, or `reason_2` and so on if the input already has one. */
export function reasonColumn(columns: Column[]): Column {
  const taken = new Set(columns.map(({ name }) => name.toLowerCase()));
  let name = 'reason';
  for (let count = 2; taken.has(name); count++) name = `reason_${count}`;
  return { name, type: 'VARCHAR' };
}
