import { UserError } from '@headrace/flow';
import type { TableShape } from '../table/layout.ts';
import type { Manifest } from '../table/manifest.ts';
import { type Placed, placesIn } from '../table/placed.ts';
import type { StoredFiles } from '../table/stored.ts';
import type { Log } from './log.ts';
import type { Version } from './version.ts';

/** One commit of a table, with the means to read its past. */
export interface TableState {
  manifest: Manifest;
  stored: StoredFiles;
  log: Log;
}

export function shapeOf({ dropped, columns, partitionBy }: Manifest): TableShape | undefined {
  return dropped ? undefined : { columns, partitionBy };
}

/** By id. */
export function liveSegments({ manifest, stored }: TableState): Map<string, Placed> {
  const shape = shapeOf(manifest);
  const places = shape ? manifest.files.flatMap((file) => placesIn(stored, file, shape)) : [];
  return new Map(places.map((place) => [place.segment.id, place]));
}

/**
 * A version, the shape that the table had before it, and where the segments that it took out are.
 */
export interface Change {
  version: Version;
  before: TableShape | undefined;
  left: Placed[];
}

/** The changes that came after version `number`, newest first. */
export function* changesAfter({ manifest, log }: TableState, number: number): Generator<Change> {
  let before = shapeOf(manifest);
  for (const version of log.newestFirst()) {
    if (version.number <= number) return;
    if (version.shapeBefore !== undefined) before = version.shapeBefore ?? undefined;
    const files = new Map(version.kept.map((file) => [file.id, file]));
    const left = version.left.map(({ file, offset, ...segment }) => {
      return { segment, file: files.get(file), shape: before, offset } as Placed;
    });
    yield { version, before, left };
  }
}

/** The shape and the segments that a table had at one of its versions. */
export function rewind(state: TableState, number: number): { shape: TableShape; places: Placed[] } {
  const { manifest, stored } = state;
  assertKept(stored.name, number, manifest);
  const places = liveSegments(state);
  let shape = shapeOf(manifest);
  for (const { version, before, left } of changesAfter(state, number)) {
    for (const id of version.entered) places.delete(id);
    for (const place of left) places.set(place.segment.id, place);
    shape = before;
  }
  if (!shape) {
    throw new UserError(`version ${number} of "${stored.name}" is its drop. Name an earlier one`);
  }
  return { shape, places: [...places.values()] };
}

export function assertKept(
  name: string,
  number: number,
  { oldest, newest }: Pick<Manifest, 'oldest' | 'newest'>,
): void {
  const first = Math.max(1, oldest);
  if (number >= first && number <= newest) return;
  const kept = first === newest ? `only version ${newest}` : `versions ${first} to ${newest}`;
  const what = number > 0 && number < first ? 'no longer keeps' : 'has no';
  throw new UserError(`table "${name}" ${what} version ${number}. It has ${kept}`, 'not_found');
}
