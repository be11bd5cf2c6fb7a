import { BadRequest } from '../api.ts';
import { COLUMNS, type Reading } from './source.ts';

/** The part of Socrata's query language that the simulator knows. The rest is refused. */
export interface Soql {
  columns: string[] | undefined;
  conditions: Condition[];
  order: 'id' | 'oldest' | 'newest' | undefined;
  limit: number;
  offset: number;
}

interface Condition {
  column: string;
  operator: string;
  value: string;
}

const PARAMS = ['$select', '$where', '$order', '$limit', '$offset', '$$app_token'];
const FLOATING_TIMESTAMP = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d{3})?)?)?$/;
const MIDNIGHT = '0000-00-00T00:00:00.000';

export function parseSoql(query: URLSearchParams): Soql {
  const conditions = parseWhere(query.get('$where') ?? '');
  for (const [name, value] of query) {
    if (!name.startsWith('$')) conditions.push(condition(name, '=', value));
    else if (!PARAMS.includes(name)) throw new BadRequest(`Unrecognized arguments [${name}]`);
  }
  const select = query.get('$select') ?? '*';
  return {
    columns: select === '*' ? undefined : select.split(',').map((name) => column(name.trim())),
    conditions,
    order: parseOrder(query.get('$order')),
    limit: count(query, '$limit', 1000),
    offset: count(query, '$offset', 0),
  };
}

export function matches(reading: Reading, { conditions }: Soql): boolean {
  return conditions.every(({ column, operator, value }) => {
    const actual = reading[column];
    if (actual === undefined) return false;
    return operator.includes(actual === value ? '=' : actual < value ? '<' : '>');
  });
}

/** Whether any reading on a date could match, so that other days are never made. */
export function mayMatch(date: string, { conditions }: Soql): boolean {
  return conditions.every(({ column, operator, value }) => {
    if (column !== 'data_as_of') return true;
    if (operator === '=') return value.startsWith(date);
    if (operator.startsWith('>')) return date >= value.slice(0, 10);
    return operator === '<' ? atFullLength(date) < value : date <= value;
  });
}

function parseWhere(where: string): Condition[] {
  if (!where.trim()) return [];
  return where
    .replace(/(\w+)\s+between\s+('[^']*')\s+and\s+('[^']*')/gi, '$1 >= $2 and $1 <= $3')
    .split(/\s+and\s+/i)
    .map((term) => {
      const [, name, operator, value] = /^\s*(\w+)\s*([<>]=?|=)\s*'([^']*)'\s*$/.exec(term) ?? [];
      if (name && operator && value !== undefined) return condition(name, operator, value);
      throw new BadRequest(`Could not parse SoQL query: expected column op 'value' in "${term}"`);
    });
}

function condition(name: string, operator: string, value: string): Condition {
  if (column(name) !== 'data_as_of') return { column: name, operator, value };
  if (!FLOATING_TIMESTAMP.test(value)) {
    throw new BadRequest(`Type mismatch: '${value}' is not a floating timestamp`);
  }
  return { column: name, operator, value: atFullLength(value) };
}

function atFullLength(timestamp: string): string {
  return timestamp + MIDNIGHT.slice(timestamp.length);
}

function column(name: string): string {
  if (!COLUMNS.includes(name)) throw new BadRequest(`No such column: ${name}`);
  return name;
}

function parseOrder(order: string | null): Soql['order'] {
  if (!order) return undefined;
  if (/^:id( asc)?$/i.test(order)) return 'id';
  const match = /^data_as_of( asc| desc)?(, ?:id)?$/i.exec(order);
  if (match) return /desc/i.test(order) ? 'newest' : 'oldest';
  throw new BadRequest(`The simulator orders only by :id or data_as_of, not by ${order}`);
}

function count(query: URLSearchParams, name: string, fallback: number): number {
  const text = query.get(name) ?? String(fallback);
  if (!/^\d+$/.test(text)) throw new BadRequest(`${name} must be a whole number`);
  return Number(text);
}
