import { isMap, isPair, isScalar, isSeq, type Pair, type YAMLMap, type YAMLSeq } from 'yaml';
import type { Path } from '../errors.ts';
import { isRecord } from '../files/problem.ts';
import {
  block,
  columnOf,
  inline,
  isBulky,
  lineEnd,
  lineStart,
  parsed,
  rangeOf,
  splice,
} from './yaml-text.ts';

// These change only the characters that they must. Printing the whole document again would keep
// its comments, but not its spacing, quoting and line breaks.

/** An entry of a map or a list, with the collection that holds it. */
interface Place {
  parent: YAMLMap | YAMLSeq;
  index: number;
}

/** The entries along `path`, as far as the text has them. */
function placesAlong(text: string, path: Path): Place[] {
  const places: Place[] = [];
  let node: unknown = parsed(text).contents;
  for (const step of path) {
    if (!isMap(node) && !isSeq(node)) break;
    const index = isMap(node)
      ? node.items.findIndex(({ key }) => isScalar(key) && String(key.value) === String(step))
      : Number(step);
    const item: unknown = node.items[index];
    places.push({ parent: node, index: item === undefined ? -1 : index });
    if (item === undefined) break;
    node = isPair(item) ? item.value : item;
  }
  return places;
}

/** Where a node's own text ends: before any comment or blank line that follows it. */
function endOf(text: string, node: unknown): number {
  if (isPair(node)) {
    const colon = text.indexOf(':', rangeOf(node.key)[1]) + 1;
    const [start, end] = rangeOf(node.value);
    return start === end ? colon : endOf(text, node.value);
  }
  if ((isMap(node) || isSeq(node)) && !node.flow) return endOf(text, node.items.at(-1));
  return text.slice(0, rangeOf(node)[1]).replace(/\n\s*$/, '').length;
}

function spanOf(text: string, { parent, index }: Place): [start: number, end: number] {
  const item = parent.items[index];
  const [start] = rangeOf(isPair(item) ? item.key : item);
  const dash = isSeq(parent) && !parent.flow ? text.lastIndexOf('-', start - 1) : start;
  return [dash, endOf(text, item)];
}

function entryText(
  { parent }: Place,
  key: string | number,
  value: unknown,
  column: number,
): string {
  if (!parent.flow) return block(isMap(parent) ? { [key]: value } : [value], column);
  return isMap(parent) ? `${inline(String(key))}: ${inline(value)}` : inline(value);
}

/**
 * Sets or, given undefined, deletes the value at `path`. It gives undefined when that cannot be
 * done in place, and the caller then sets the parent instead.
 */
export function patch(
  text: string,
  path: Path,
  value: unknown,
  order: string[],
): string | undefined {
  const places = placesAlong(text, path);
  const place = places[path.length - 1];
  const key = path.at(-1);
  if (!place || key === undefined) return undefined;
  const { parent, index } = place;
  const outermostFlow = places.findIndex((it) => it.parent.flow);
  // Long text moves out of braces, unless the whole document is written in them, as JSON is.
  if (outermostFlow > 0 && value !== undefined && isBulky(value)) return undefined;
  if (value === undefined) return index < 0 ? undefined : remove(text, place);
  if (index >= 0) return replace(text, place, key, value);
  return parent.items.length > 0 ? insert(text, place, key, value, order) : undefined;
}

function replace(text: string, place: Place, key: string | number, value: unknown): string {
  const item = place.parent.items[place.index];
  const old = isPair(item) ? item.value : item;
  const [start, end] = spanOf(text, place);
  const [oldStart, oldEnd] = rangeOf(old);
  if (
    isScalar(old) &&
    typeof value === 'string' &&
    old.type === 'QUOTE_DOUBLE' &&
    !isBulky(value)
  ) {
    return splice(text, oldStart, oldEnd, JSON.stringify(value));
  }
  const wasInBraces = (isMap(old) || isSeq(old)) && old.flow && old.items.length > 0;
  if (wasInBraces && !isBulky(value)) return splice(text, oldStart, oldEnd, inline(value));
  const [first = '', ...rest] = entryText(place, key, value, columnOf(text, start)).split('\n');
  if (rest.length === 0) return splice(text, start, end, first);
  // A comment at the end of the line would otherwise become part of the text.
  const stop = lineEnd(text, end);
  return splice(text, start, stop, [first + text.slice(end, stop), ...rest].join('\n'));
}

function insert(
  text: string,
  place: Place,
  key: string | number,
  value: unknown,
  order: string[],
): string {
  const { parent } = place;
  const rank = (item: unknown): number => order.indexOf(String((item as Pair).key));
  const own = order.indexOf(String(key));
  const later = isMap(parent) && own >= 0 ? parent.items.findIndex((it) => rank(it) > own) : -1;
  const index = later > 0 ? later - 1 : parent.items.length - 1;
  const [start, end] = spanOf(text, { parent, index });
  const column = columnOf(text, start);
  const entry = entryText(place, key, value, column);
  if (parent.flow) return splice(text, end, end, `, ${entry}`);
  const isSpaced = index > 0 && isRecord(value) && /\n *\n( *#.*\n)* *$/.test(text.slice(0, start));
  const at = lineEnd(text, end);
  return splice(text, at, at, `${isSpaced ? '\n' : ''}\n${' '.repeat(column)}${entry}`);
}

function remove(text: string, place: Place): string | undefined {
  const { parent, index } = place;
  if (parent.items.length === 1) return undefined;
  const [start, end] = spanOf(text, place);
  const sharesLine = text.slice(lineStart(text, start), start).trim() !== '';
  if (parent.flow || sharesLine) {
    return index > 0
      ? splice(text, spanOf(text, { parent, index: index - 1 })[1], end)
      : splice(text, start, spanOf(text, { parent, index: 1 })[0]);
  }
  // Comments stay, as nothing says that one above an entry is about that entry alone.
  const [from, to] = [lineStart(text, start), lineEnd(text, end) + 1];
  const [blankBefore, blankAfter] = [text[from - 2] === '\n', text[to] === '\n'];
  const isLast = index === parent.items.length - 1;
  if (blankBefore && (blankAfter || isLast)) return splice(text, from - 1, to);
  return splice(text, from, index === 0 && blankAfter ? to + 1 : to);
}

/** Changes the last key of `path`, and nothing else. */
export function patchKey(text: string, path: Path, key: string): string {
  const place = placesAlong(text, path)[path.length - 1];
  const item = place?.parent.items[place.index];
  return isPair(item) ? splice(text, ...rangeOf(item.key), inline(key)) : text;
}
