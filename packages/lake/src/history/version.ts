import { plural } from '@headrace/flow';
import type { Footer } from '../table/footer.ts';
import type { TableShape } from '../table/layout.ts';
import type { LoadMark } from '../table/loads.ts';
import type { DataFile, Segment } from '../table/manifest.ts';
import type { Target } from '../table/shape.ts';

export interface Counts {
  added: number;
  /** Rows to which an upsert gave other values. */
  changed: number;
  removed: number;
}

/** What made a version, and what it did. */
export interface Cause extends Counts {
  /** `earlier` is the table as format 1 left it. */
  action: Target['mode'] | 'undo' | 'restore' | 'drop' | 'earlier';
  writer?: Footer;
  warnings?: string[];
  /** The load that the write added, or the keys that it went by. */
  load?: LoadMark;
  keys?: string[];
  /** Who asked for an undo, a restore or a drop. */
  by?: string;
  undoes?: { run: string; versions: number[] };
  restores?: number;
}

/** How to get from a version back to the one before it. */
export interface Difference {
  /** The ids of the segments that came. */
  entered: string[];
  /** The segments that went, each with its place in one of `kept`. */
  left: (Segment & { file: string; offset: number })[];
  kept: DataFile[];
  /** Set if the shape changed. Null if there was no table. */
  shapeBefore?: TableShape | null;
}

/** An entry in a table's log. */
export interface Version extends Cause, Difference {
  number: number;
  at: string;
  /** The partitions whose rows changed. */
  partitions: string[];
  /** The table's size afterwards. Its rows are null if there was no table. */
  rows: number | null;
  bytes: number;
}

/** What it costs to be able to go back from a version. */
export function costOf(version: Version): number {
  return version.kept.reduce((sum, { bytes }) => sum + bytes, JSON.stringify(version).length);
}

/** Such as `1,200 rows added, 3 removed`. */
export function describeCounts(counts: Counts): string {
  const parts = (['added', 'changed', 'removed'] as const)
    .filter((key) => counts[key] > 0)
    .map((key, index) => {
      const amount = index === 0 ? plural(counts[key], 'row') : counts[key].toLocaleString('en-US');
      return `${amount} ${key}`;
    });
  return parts.join(', ') || 'no row changed';
}

export function sumOf(all: Counts[]): Counts {
  const total = (key: keyof Counts): number => all.reduce((sum, it) => sum + it[key], 0);
  return { added: total('added'), changed: total('changed'), removed: total('removed') };
}

type Size = Pick<DataFile, 'rows' | 'bytes'>;

export function sizeOf(files: Size[]): Size {
  const total = (key: keyof Size): number => files.reduce((sum, it) => sum + it[key], 0);
  return { rows: total('rows'), bytes: total('bytes') };
}

/** The first version of a table that format 1 wrote. */
export function earlierVersion(at: string, files: Size[]): Version {
  const size = sizeOf(files);
  const counts = { added: size.rows, changed: 0, removed: 0 };
  const difference = { entered: [], left: [], kept: [], partitions: [] };
  return { number: 1, at, action: 'earlier', ...counts, ...size, ...difference };
}
