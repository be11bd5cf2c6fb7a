import { basename } from 'node:path';
import h5wasm, { type Dataset } from 'h5wasm/node';
import type { Attributes, NetCdfFile, Variable } from './file.ts';

const [INTEGER, FLOAT] = [0, 1];
const BARE_DIMENSION = 'This is a netCDF dimension but not a netCDF variable';
const WANTED =
  /^(units|calendar|scale_factor|add_offset|_FillValue|missing_value|_Unsigned|NAME|CLASS)$/;

/** The variables of the root group. HDF5 reads only the chunks that a slice touches. */
export async function openFile(path: string): Promise<NetCdfFile> {
  // Otherwise it prints an error, and goes on with whatever was in memory.
  (await h5wasm.ready).activate_throwing_error_handler();
  const file = new h5wasm.File(path, 'r');
  const close = (): void => void file.close();
  try {
    const datasets = file
      .keys()
      .map((name) => file.get(name))
      .filter((it) => it instanceof h5wasm.Dataset);
    return { variables: datasets.flatMap(toVariable), close };
  } catch (error) {
    close();
    throw error;
  }
}

function toVariable(dataset: Dataset): Variable[] {
  const { type: kind, size: width, signed, shape } = dataset.metadata;
  if (kind !== INTEGER && kind !== FLOAT) return [];
  const name = basename(dataset.path);
  const attributes = attributesOf(dataset);
  if (String(attributes.NAME).startsWith(BARE_DIMENSION)) return [];
  const dimensions = (shape ?? []).map((size, axis) => {
    if (attributes.CLASS === 'DIMENSION_SCALE' && axis === 0) return { name, size };
    const [scale = `dimension${axis + 1}`] = dataset.get_attached_scales(axis);
    return { name: basename(scale), size };
  });
  const type = `${kind === FLOAT ? 'f' : signed ? 'i' : 'u'}${width}`;
  const read: Variable['read'] = (slice) => dataset.slice(slice) as ArrayLike<number | bigint>;
  return [{ name, type, dimensions, attributes, read }];
}

function attributesOf(dataset: Dataset): Attributes {
  const wanted = Object.entries(dataset.attrs).filter(([name]) => WANTED.test(name));
  return Object.fromEntries(
    wanted.map(([name, { value }]) => {
      const items: unknown[] = ArrayBuffer.isView(value)
        ? [...(value as Float64Array)]
        : [value].flat();
      return [name, typeof items[0] === 'string' ? items[0] : items.map(Number)];
    }),
  );
}
