import { type FileRef, messageOf, PermanentError } from '@headrace/flow';
import { readEnds } from '@headrace/lake';

export interface Dimension {
  name: string;
  size: number;
}

/** For each dimension, the first index and the one after the last. */
export type Slice = [start: number, end: number][];

export type Attributes = Record<string, string | number[] | undefined>;

/** A numeric variable, whichever version of NetCDF holds it. */
export interface Variable {
  name: string;
  dimensions: Dimension[];
  attributes: Attributes;
  /** As NumPy names them: `i2` is a 16-bit integer, `f4` a 32-bit float. */
  type: string;
  /** The values as they are stored. The slice must be whole in all but its first dimensions. */
  read(slice: Slice): ArrayLike<number | bigint>;
}

export interface NetCdfFile {
  variables: Variable[];
  close(): void;
}

export async function withNetCdf<T>(
  { path, name }: FileRef,
  work: (variables: Variable[]) => Promise<T>,
): Promise<T> {
  const [start] = await readEnds(path);
  const magic = start.toString('latin1', 0, 4);
  const advice: Record<string, string> = {
    'PK\x03\x04': 'It is a zip: put UnpackContent first.',
    GRIB: 'It is GRIB: ask the source for NetCDF.',
    'CDF\x05': 'It is CDF-5: convert it with "nccopy -k nc4".',
  };
  if (magic in advice || !(magic === '\x89HDF' || magic.startsWith('CDF'))) {
    throw new PermanentError(`"${name}" is not NetCDF 3 or 4. ${advice[magic] ?? ''}`.trim());
  }
  const damaged = (error: unknown): never => {
    const cause = messageOf(error)
      .trim()
      .split('\n')
      .findLast((line) => /\w: .*\w/.test(line));
    const detail = (cause ?? messageOf(error)).replace(/^\s*(minor|#\d+): /, '');
    throw new PermanentError(`"${name}" is damaged or cut short: ${detail}`);
  };
  const { openFile } = await (magic === '\x89HDF'
    ? import('./version-4.ts')
    : import('./version-3.ts'));
  const file = await openFile(path).catch(damaged);
  const guarded = file.variables.map((variable): Variable => {
    const read: Variable['read'] = (slice) => {
      try {
        return variable.read(slice);
      } catch (error) {
        return damaged(error);
      }
    };
    return { ...variable, read };
  });
  return work(guarded).finally(file.close);
}
