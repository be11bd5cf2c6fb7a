import { type Path, UserError } from '../errors.ts';
import { isRecord, valueAt } from '../files/problem.ts';
import { patch, patchKey } from './patch.ts';
import { renamedKeys } from './renamed-keys.ts';
import { block, parsed } from './yaml-text.ts';

/** Sets the value at a path from the document's root. Undefined deletes it. */
export interface Edit {
  path: Path;
  value: unknown;
}

/** Where a new key goes among those that are there: a flow's keys, then a node's. */
const KEY_ORDER: Record<number, string[]> = {
  1: 'version id renamedFrom name description timezone sqlTimezone period schedule after webhook lateData concurrency deadline params nodes layout notes filters tiles'.split(
    ' ',
  ),
  3: 'use renamedFrom description from after when runIf with retry timeout worker'.split(' '),
};

/** The document as written, with no defaults filled in. Undefined if it is not valid YAML. */
export function readYaml(text: string): unknown {
  const document = parsed(text);
  try {
    return document.errors.length > 0 ? undefined : (document.toJS() ?? {});
  } catch {
    return undefined;
  }
}

/** Applies edits to YAML text, leaving every comment and all other lines as they are. */
export function applyEdits(source: string, edits: Edit[]): string {
  return keepingLineEnds(source, (original) => {
    const before = readYaml(original);
    if (before === undefined) throw new UserError('fix the YAML before editing it here');
    const after = withEdits(before, edits);
    const renamed = renamedKeys(before, after).reduce(
      (text, { path, key }) => patchKey(text, path, key),
      original,
    );
    if (renamed !== original && isSame(readYaml(renamed), after)) return renamed;
    const changes = differences(before, JSON.parse(JSON.stringify(after)), []);
    // Checking each change would be slow for the 200 positions of a new layout.
    const quick = changes.length > 20 ? setTogether(original, before, changes) : undefined;
    return quick ?? changes.reduce(applyOne, original);
  });
}

/** Renames the key at `path` where it stands. */
export function renameKey(source: string, path: Path, key: string): string {
  return keepingLineEnds(source, (text) => patchKey(text, path, key));
}

function keepingLineEnds(source: string, change: (text: string) => string): string {
  if (!source.includes('\r\n')) return change(source);
  return change(source.replaceAll('\r\n', '\n')).replaceAll('\n', '\r\n');
}

/** Many changes within one top-level key, made by writing that key afresh if it has no comment. */
function setTogether(text: string, before: unknown, changes: Edit[]): string | undefined {
  const path = changes[0]?.path.slice(0, 1) ?? [];
  if (!changes.every((change) => change.path[0] === path[0])) return undefined;
  const after = withEdits(before, changes);
  const result = applyOne(text, { path, value: valueAt(after, path) });
  return result.split('#').length === text.split('#').length ? result : undefined;
}

/** Tries the smallest patch first, and then ever larger ones until the text means what it should. */
function applyOne(text: string, { path, value }: Edit): string {
  const wanted = withValue(readYaml(text), path, value);
  for (let length = path.length; length > 0; length--) {
    const at = path.slice(0, length);
    const own = length === path.length ? value : valueAt(wanted, at);
    const result = patch(text, at, own, KEY_ORDER[length] ?? []);
    if (result !== undefined && isSame(readYaml(result), wanted)) return result;
  }
  // Only an edit to an anchor that others refer to comes this far. They then change with it.
  return patch(text, path, value, []) ?? `${block(wanted, 0)}\n`;
}

export function isSame(a: unknown, b: unknown): boolean {
  return differences(a, b, []).length === 0;
}

/** The smallest edits that turn one value into another. The order of a map's keys plays no part. */
function differences(before: unknown, after: unknown, path: Path): Edit[] {
  if (isRecord(before) && isRecord(after)) {
    const keys = new Set([...Object.keys(after), ...Object.keys(before)]);
    return [...keys].flatMap((key) =>
      differences(valueAt(before, [key]), valueAt(after, [key]), [...path, key]),
    );
  }
  if (!Array.isArray(before) || !Array.isArray(after)) {
    return Object.is(before, after) ? [] : [{ path, value: after }];
  }
  if (after.length >= before.length) {
    return after.flatMap((item, index) => differences(before[index], item, [...path, index]));
  }
  const index = before.findIndex((item, at) => !isSame(item, after[at]));
  const rest = differences(before.toSpliced(index, 1), after, path);
  return [{ path: [...path, index], value: undefined }, ...rest];
}

/** A copy of a document's value with one edit made. */
export function withValue(root: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const old = valueAt(root, [key]);
  if (old === undefined && value === undefined) return root;
  const child = withValue(old, rest, value);
  if (typeof key === 'number') {
    const list = Array.isArray(root) ? root : [];
    return child === undefined ? list.toSpliced(key, 1) : list.toSpliced(key, 1, child);
  }
  const entries = Object.entries({ ...(isRecord(root) ? root : {}), [key]: child });
  return Object.fromEntries(entries.filter(([, it]) => it !== undefined));
}

/** A value with the edits made to it, where `applyEdits` makes them to a text. */
export function withEdits(document: unknown, edits: Edit[]): unknown {
  return edits.reduce((root, { path, value }) => withValue(root, path, value), document);
}
