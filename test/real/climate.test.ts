import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exampleProject } from '../support/example.ts';
import { describeReal, mismatches, realPath } from './real-data.ts';

describeReal('real ERA5 files', () => {
  test.each(['telangana_2023-09', 'india_2025-10-22'])(
    '%s agrees in every cell with the NetCDF library, and holds no storm',
    async (name) => {
      const files = ['instant', 'accum'].map((kind) => realPath(`era5/${name}_${kind}.nc`));
      const python = process.env.HEADRACE_TEST_PYTHON ?? 'python3';
      const script = join(import.meta.dirname, 'era5.py');
      const wanted = JSON.parse(execFileSync(python, [script, ...files], { maxBuffer: 2 ** 28 }));
      expect(wanted.length).toBeGreaterThan(10_000);

      const climate = await exampleProject('climate');
      await climate.importPath(realPath(`era5/${name}_*.nc`));
      const sql = `select time, latitude, longitude, t2m, msl, rain, wind_speed, wind_direction,
        vapor_pressure, relative_humidity, apparent_temperature, air_density
        from climate.hourly order by all`;
      const { rows } = await climate.lake.query(sql, { limit: 1e6 });
      expect(mismatches(rows, wanted).slice(0, 3)).toEqual([]);
      expect(await climate.rows('select count(*) from climate.storms')).toEqual([[0]]);
    },
  );
});
