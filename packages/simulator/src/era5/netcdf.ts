import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Air } from './atmosphere.ts';

export interface Grid {
  /** In epoch milliseconds. */
  times: number[];
  latitudes: number[];
  longitudes: number[];
  variables: Partial<Record<keyof Air, Float32Array>>;
}

/** NetCDF 4, laid out as the Climate Data Store sends it. */
export async function toNetCdf({ times, latitudes, longitudes, variables }: Grid): Promise<Buffer> {
  const { default: h5wasm } = await import('h5wasm/node');
  await h5wasm.ready;
  const dir = await mkdtemp(join(tmpdir(), 'headrace-era5-'));
  try {
    const file = new h5wasm.File(join(dir, 'data.nc'), 'w');
    const axes = [
      [
        'valid_time',
        BigInt64Array.from(times, (it) => BigInt(it / 1000)),
        'seconds since 1970-01-01',
      ],
      ['latitude', Float64Array.from(latitudes), 'degrees_north'],
      ['longitude', Float64Array.from(longitudes), 'degrees_east'],
    ] as const;
    for (const [name, data, units] of axes) {
      const axis = file.create_dataset({ name, data });
      axis.create_attribute('units', units);
      axis.make_scale(name);
    }
    file.create_dataset({ name: 'number', data: BigInt64Array.of(0n), shape: [] });
    const shape = axes.map(([, data]) => data.length);
    for (const [name, data] of Object.entries(variables)) {
      const packing = { chunks: shape, compression: 'gzip', compression_opts: 1 } as const;
      const variable = file.create_dataset({ name, data, shape, ...packing });
      for (const [index, [axis]] of axes.entries()) variable.attach_scale(index, `/${axis}`);
    }
    file.close();
    return await readFile(join(dir, 'data.nc'));
  } finally {
    await rm(dir, { recursive: true, force: true });
  }
}
