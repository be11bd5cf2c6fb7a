import {
  dataAncestorsOf,
  type FlowNode,
  nodesBefore,
  type ParamValues,
  publicationOf,
  valueAt,
} from '@headrace/flow';
import type { TableHold, Version } from '@headrace/scheduler';
import { contentOf, hasEffects, PARAM, readsBatches, settingsOf } from '../project/processors.ts';

/** A table of the lake, or of a database if it has a connection. */
interface Table {
  connection: string;
  name: string;
}

/**
 * Runs of a flow that reads a table and then writes it take turns, from the first read to the last
 * write, and no other run writes those tables in between. Gives the hold that a node needs first.
 */
export function holdFor(
  version: Version,
  params: ParamValues,
  id: string,
  settings: unknown,
): TableHold | undefined {
  const written = tablesWritten(version, params);
  if (written.size === 0) return undefined;
  const readers = writersAfter(version, params);
  // A run that took a batch first, and then waited for the tables, could block their holder.
  const takesBatch = readsBatches(version.definition.nodes[id]);
  if (readers.has(id) || (readers.size > 0 && takesBatch)) {
    const tables = [...written.values()].map(keyOf);
    return { tables, writers: [...written.keys()], exclusive: true };
  }
  const own = written.get(id);
  if (!own) return undefined;
  const { publishers } = publicationOf(version.definition);
  const writers = publishers.includes(id) ? publishers : [id];
  // By its name in this run too, which is the name that an undo or a drop asks for.
  const resolved = { ...own, name: withParams(valueAt(settings, ['table']), {}) };
  const tables = [resolved, ...writers.flatMap((it) => written.get(it) ?? [])].map(keyOf);
  return { tables: [...new Set(tables)], writers, exclusive: false };
}

/** For each node that reads a table which the flow then writes: the nodes that write it. */
export function writersAfter(version: Version, params: ParamValues): Map<string, string[]> {
  const { nodes } = version.definition;
  const readers = new Map<string, string[]>();
  for (const [writer, table] of tablesWritten(version, params)) {
    for (const id of nodesBefore(version.definition, writer)) {
      const node = nodes[id];
      if (!node || !reads(node, table, version, params)) continue;
      readers.set(id, [...(readers.get(id) ?? []), writer]);
    }
  }
  return readers;
}

const keyOf = ({ connection, name }: Table): string =>
  connection ? `${connection}:${name.split('.').at(-1)}` : name;

/** Any other template stays as it is written, which is enough to tell that two are the same. */
function withParams(text: unknown, params: ParamValues): string {
  if (typeof text !== 'string') return '';
  return text.replace(PARAM, (_, name: string) => String(valueAt(params, [name]))).toLowerCase();
}

function tableOf({ with: settings }: FlowNode, params: ParamValues): Table {
  const { connection, table } = settings;
  return { connection: withParams(connection, params), name: withParams(table, params) };
}

const writes = (node: FlowNode): boolean => 'table' in node.with && hasEffects(node);
const knownWriters = new WeakMap<Version, [string, FlowNode][]>();

function tablesWritten(version: Version, params: ParamValues): Map<string, Table> {
  const writers =
    knownWriters.get(version) ??
    Object.entries(version.definition.nodes).filter(([, node]) => writes(node));
  knownWriters.set(version, writers);
  return new Map(writers.map(([id, node]) => [id, tableOf(node, params)]));
}

/** SQL is only searched for the name, outside what `ignored` matches. */
function reads(
  node: FlowNode,
  table: Table,
  { files }: Version,
  params: ParamValues,
  ignored?: RegExp,
): boolean {
  const own = tableOf(node, params);
  if (own.connection !== table.connection || writes(node)) return false;
  if (own.name && keyOf(own) === keyOf(table)) return true;
  const name = table.connection ? table.name.split('.').at(-1) : table.name;
  return settingsOf(node).some((leaf) => {
    if (!leaf.fields.some((field) => field.language === 'sql')) return false;
    const sql = withParams(contentOf(leaf, files), params);
    const words = (ignored ? sql.replace(ignored, ' ') : sql)
      .replace(/["`]/g, '')
      .replace(/\s*\.\s*/g, '.')
      .split(/[^\w.]+/);
    return words.some((word) => word === name || word.endsWith(`.${name}`));
  });
}

const COMMENT_OR_STRING = /--[^\n]*|\/\*.*?\*\/|'[^']*'/gs;

/**
 * Whether the rows that a node writes are worked out from the table that it writes them to. A mere
 * mention of the table costs a hold only a wait, but here it would make a retry add its rows again.
 */
export function mergesIntoTable(version: Version, params: ParamValues, id: string): boolean {
  const table = tablesWritten(version, params).get(id);
  if (!table) return false;
  const { nodes } = version.definition;
  const sources = [...dataAncestorsOf(nodes, id)].flatMap((source) => nodes[source] ?? []);
  return sources.some((node) => reads(node, table, version, params, COMMENT_OR_STRING));
}
