import { isMap, type Pair, parseDocument } from 'yaml';
import { readYaml } from '../edit/edits.ts';
import { lineEnd, lineStart, rangeOf } from '../edit/yaml-text.ts';
import { UserError } from '../errors.ts';

/** Moves a tile to `index` in the file, with its own lines and the comment above it unchanged. */
export function moveTile(source: string, name: string, index: number): string {
  const document = parseDocument(source, { merge: true });
  const tiles = document.get('tiles');
  if (!isMap(tiles)) return source;
  const from = tiles.items.findIndex(({ key }) => String(key) === name);
  if (from < 0 || index < 0 || index >= tiles.items.length) return source;
  const reorder = <T>(items: T[]): T[] =>
    items.toSpliced(from, 1).toSpliced(index, 0, items[from] as T);

  const spans = tiles.items.map((pair) => spanOf(source, pair, tiles.flow === true));
  const texts = reorder(spans.map(([start, end]) => source.slice(start, end)));
  // What lies between the tiles, such as blank lines and commas, stays where it is.
  const moved = spans.reduceRight(
    (text, [start, end], at) => text.slice(0, start) + texts[at] + text.slice(end),
    source,
  );
  if (readYaml(moved) === undefined) {
    throw new UserError('a tile cannot come before one whose YAML anchor it uses');
  }
  return moved;
}

function spanOf(source: string, { key, value }: Pair, inBraces: boolean): [number, number] {
  let start = rangeOf(key)[0];
  const end = source.slice(0, rangeOf(value)[1]).trimEnd().length;
  if (inBraces) return [start, end];
  start = lineStart(source, start);
  // A comment that is indented further belongs to the tile before, and may be part of its SQL.
  const comment = `${source.slice(start, rangeOf(key)[0])}#`;
  while (source.startsWith(comment, lineStart(source, start - 1))) {
    start = lineStart(source, start - 1);
  }
  const stop = lineEnd(source, end);
  return [start, source[stop - 1] === '\r' ? stop - 1 : stop];
}
