import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { NetCDFReader } from 'netcdfjs';
import type { NetCdfFile, Slice, Variable } from './file.ts';

const LONGEST_HEADER = 8 * 2 ** 20;

/** Each type's name, its width, and how to see big-endian bytes as numbers. */
const TYPES: Record<string, [string, number, (bytes: Buffer) => ArrayLike<number>]> = {
  byte: ['i1', 1, (bytes) => new Int8Array(bytes.buffer)],
  short: ['i2', 2, (bytes) => new Int16Array(bytes.swap16().buffer)],
  int: ['i4', 4, (bytes) => new Int32Array(bytes.swap32().buffer)],
  float: ['f4', 4, (bytes) => new Float32Array(bytes.swap32().buffer)],
  double: ['f8', 8, (bytes) => new Float64Array(bytes.swap64().buffer)],
};

const product = (sizes: number[]): number => sizes.reduce((total, size) => total * size, 1);

/** The library wants a whole file in memory, so it is given only the header. */
export async function openFile(path: string): Promise<NetCdfFile> {
  const descriptor = openSync(path, 'r');
  const close = (): void => closeSync(descriptor);
  try {
    const head = Buffer.alloc(Math.min(fstatSync(descriptor).size, LONGEST_HEADER));
    readSync(descriptor, head);
    return { variables: variablesOf(new NetCDFReader(head), descriptor), close };
  } catch (error) {
    close();
    throw error;
  }
}

function variablesOf(header: NetCDFReader, descriptor: number): Variable[] {
  const { variables = [], recordDimension: records } = header;
  const isOnlyRecord = variables.filter(({ record }) => record).length === 1;
  return variables.flatMap((variable): Variable[] => {
    const [type, width, decode] = TYPES[variable.type] ?? [];
    if (!type || !width || !decode) return [];
    const dimensions = variable.dimensions.map((id) => {
      const { name = '', size = 0 } = header.dimensions[id] ?? {};
      return { name, size: id === records.id ? records.length : size };
    });
    const strides = dimensions.map((_, axis) => {
      return width * product(dimensions.slice(axis + 1).map(({ size }) => size));
    });
    // Along the unlimited dimension, variables take turns. One that is alone there is not padded.
    const isInterleaved = variable.record && !isOnlyRecord;
    if (isInterleaved) strides[0] = records.recordStep ?? 0;

    function read(slice: Slice): ArrayLike<number> {
      const counts = slice.map(([start, end]) => end - start);
      const bytes = Buffer.from(new ArrayBuffer(product(counts) * (width ?? 0)));
      const first = slice.reduce(
        (at, [start], axis) => at + start * (strides[axis] ?? 0),
        variable.offset,
      );
      const pieces = isInterleaved ? (counts[0] ?? 1) : 1;
      const length = bytes.length / pieces;
      for (let piece = 0; piece < pieces; piece++) {
        const position = first + piece * (strides[0] ?? 0);
        if (readSync(descriptor, bytes, piece * length, length, position) < length) {
          throw new Error(`the file ends within "${variable.name}"`);
        }
      }
      return decode?.(bytes) ?? [];
    }

    const given = variable.attributes as {
      name: string;
      type: string;
      value: string | number | number[];
    }[];
    const attributes = given.map(({ name, type, value }) => {
      if (typeof value === 'string') return [name, value];
      return [name, type === 'byte' ? [...Int8Array.from([value].flat())] : [value].flat()];
    });
    return [
      { name: variable.name, type, dimensions, attributes: Object.fromEntries(attributes), read },
    ];
  });
}
