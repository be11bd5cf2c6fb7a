import { Liquid, toValue } from 'liquidjs';
import type { Json, SqlValues } from '../data.ts';
import { messageOf, PermanentError } from '../errors.ts';
import type { Flow } from '../files/flow-schema.ts';
import { type ParamValues, SQL_TYPES } from '../files/params.ts';
import type { Period } from '../time/periods.ts';
import { boundOfPeriod, type Zones } from '../time/sql-zone.ts';
import { Moment, registerTimeFilters } from './time-filters.ts';

const liquid = new Liquid({
  strictVariables: true,
  strictFilters: true,
  lenientIf: true,
  ownPropertyOnly: true,
  locale: 'en-US',
  // An empty map in place of the file system: a template can include no file.
  templates: {},
  parseLimit: 200_000,
  renderLimit: 2000,
  memoryLimit: 10_000_000,
});
registerTimeFilters(liquid);

/** What templates can refer to. */
export interface Scope {
  date: Moment;
  start: Moment;
  end: Moment;
  timezone: string;
  params: ParamValues;
  secrets: Record<string, string>;
  nodes: Record<string, Record<string, Json>>;
  run: { id: string; flow: string; dataDir: string };
}

export const SCOPE_NAMES: (keyof Scope)[] = [
  'date',
  'start',
  'end',
  'timezone',
  'params',
  'secrets',
  'nodes',
  'run',
];

export function createScope(
  flow: Pick<Flow, 'id' | 'timezone'>,
  period: Period,
  rest: Pick<Scope, 'params' | 'secrets' | 'nodes'> & { run: string; dataDir?: string },
): Scope {
  return {
    ...rest,
    date: new Moment(period.start, period.date),
    start: new Moment(period.start),
    end: new Moment(period.end),
    timezone: flow.timezone,
    run: { id: rest.run, flow: flow.id, dataDir: rest.dataDir ?? '.headrace' },
  };
}

/** The same facts as typed values for SQL. A param that has no value is a typed null. */
export function createSqlValues(
  flow: Zones & Pick<Flow, 'params'>,
  { start, end }: Period,
  params: ParamValues,
): SqlValues {
  const values: SqlValues = {
    date: { type: 'DATE', value: start.toFormat('yyyy-MM-dd') },
    start: boundOfPeriod(flow, start),
    end: boundOfPeriod(flow, end),
    timezone: { type: 'VARCHAR', value: flow.timezone },
  };
  for (const [name, { type }] of Object.entries(flow.params)) {
    values[name] = { type: SQL_TYPES[type], value: params[name] ?? null };
  }
  return values;
}

export function isTemplate(value: unknown): value is string {
  return typeof value === 'string' && /\{[{%]/.test(value);
}

/** The expression in a template that is one `{{ … }}` and nothing else. */
export function soleExpression(text: string): string | undefined {
  return /^\s*\{\{-?((?:(?!\}\}).)*?)-?\}\}\s*$/s.exec(text)?.[1];
}

export function renderTemplate(text: string, scope: Scope): string {
  return isTemplate(text) ? explained(() => liquid.parseAndRenderSync(text, { ...scope })) : text;
}

/** The value of an expression with its type intact: a number, a list or a map. */
export function evaluate(expression: string, scope: Scope): unknown {
  return explained(() => toValue(liquid.evalValueSync(expression, { ...scope })));
}

/** A node's `when`, written with or without braces, as a template that prints `yes` or nothing. */
export function conditionTemplate(when: string): string {
  return `{% if ${soleExpression(when) ?? when} %}yes{% endif %}`;
}

/** The paths that a template reads, such as `['params', 'path']`. Throws on a syntax error. */
export function variablesOf(text: string): string[][] {
  if (!isTemplate(text)) return [];
  return explained(() => liquid.globalVariableSegmentsSync(text, { partials: false })).map(
    (path) => {
      const computed = path.findIndex(Array.isArray);
      return path.slice(0, computed < 0 ? undefined : computed).map(String);
    },
  );
}

function explained<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const message = messageOf(error)
      .replace(/, line:\d+, col:\d+$/, '')
      .replace(/^undefined variable: (.*)/, '"$1" has no value')
      .replace(/^undefined filter: (.*)/, 'no filter "$1"')
      .replace(/^(.*) limit exceeded$/, 'the template is over the $1 limit');
    throw new PermanentError(message);
  }
}
