/** By partition, the offset of the next message. As text, since an offset has 64 bits. */
export type Offsets = Record<string, string>;

/** The messages of one partition from `start`, and before `end`. */
export interface Range {
  partition: number;
  start: bigint;
  end: bigint;
}

export function toOffsets(ranges: Range[], edge: 'start' | 'end'): Offsets {
  return Object.fromEntries(ranges.map((range) => [range.partition, String(range[edge])]));
}

export const sizeOf = ({ start, end }: Range): number => Math.max(0, Number(end - start));

/** Cuts ranges to `most` messages in all. Each gets an equal share, so that none is starved. */
export function shareOut(ranges: Range[], most: number): Range[] {
  let left = most;
  return ranges
    .toSorted((a, b) => sizeOf(a) - sizeOf(b))
    .map((range, index) => {
      const share = Math.min(sizeOf(range), Math.ceil(left / (ranges.length - index)));
      left -= share;
      return { ...range, end: range.start + BigInt(share) };
    })
    .sort((a, b) => a.partition - b.partition);
}

export function describeRanges(ranges: Range[]): string {
  const filled = ranges.filter((range) => sizeOf(range) > 0);
  return filled.map((it) => `partition ${it.partition}: ${it.start} to ${it.end - 1n}`).join(', ');
}
