import type { Slice } from './file.ts';

/** Cuts a grid into slices of at most `most` cells, in the order in which it is stored. */
export function* slicesOf([size, ...inner]: number[], most: number): Generator<Slice> {
  if (size === undefined) return yield [];
  const cells = inner.reduce((total, it) => total * it, 1);
  if (cells === 0) return;
  const step = Math.max(1, Math.floor(most / cells));
  for (let start = 0; start < size; start += step) {
    for (const rest of slicesOf(inner, most))
      yield [[start, Math.min(size, start + step)], ...rest];
  }
}

/** For each cell of a slice, the coordinate that it has along one axis. */
export function spread(coordinates: Float64Array, slice: Slice, axis: number): Float64Array {
  const countFrom = (first: number): number =>
    slice.slice(first).reduce((total, [start, end]) => total * (end - start), 1);
  const own = coordinates.subarray(...(slice[axis] ?? []));
  const repeat = countFrom(axis + 1);
  return new Float64Array(countFrom(0)).map((_, cell) => {
    return own[Math.floor(cell / repeat) % own.length] as number;
  });
}
