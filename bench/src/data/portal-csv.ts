import { existsSync, renameSync } from 'node:fs';
import { inputPath } from '../harness/places.ts';
import { duckdb, quote } from './duckdb.ts';

/** As many as the portal holds for January to August 2021, which come to 3.6 GB. */
export const READINGS = 8_152_756;
const LINKS = 120;
const SEED = 1;

/**
 * Simulated readings, spelled as the portal exports them. Each link reports every five minutes from
 * 2021-01-01. One reading in 8 has no speed, one in 10,000 comes twice, and one in 50,000 is from 1978.
 */
export async function portalCsv(readings: number): Promise<string> {
  const path = inputPath(`portal-${SEED}-${readings}.csv`);
  if (existsSync(path)) return path;
  console.error(`Writing ${path}`);
  await duckdb(`
    create macro pick(n, a, b) as (hash(hash(${SEED}, a) // 7 + b) % n)::int;
    create table links as
    select list({
      'points': range(7 + pick(12, 'points', link))
        .list_transform(lambda step: printf('40.%05d,-73.%06d',
          60000 + link * 150 + step * 37, 800000 + pick(150000, link, step)))
        .array_to_string(' ').left(255),
      'line': repeat(md5(link::text), 3).left(46 + pick(50, 'line', link)),
      'levels': repeat('B', 7 + pick(12, 'points', link)),
      'borough': ['Bronx', 'Brooklyn', 'Manhattan', 'Queens', 'Staten Island'][1 + link % 5],
      'name': printf('Simulated Expressway %d NORTH AVENUE - EXIT %d', link, link % 17)
    } order by link) as all_links
    from range(${LINKS}) as _(link);
    set variable links = (select all_links from links);

    copy (
      with numbered as (
        select if(pick(10000, 'twice', row) = 0, row - 1, row) as n from range(${readings}) as _(row)
      ), drawn as (
        select n, n % ${LINKS} as link, getvariable('links')[1 + link] as about,
          if(pick(8, 'zero', n) = 0, 0, (500 + link * 25 + pick(3500, 'speed', n)) / 100) as mph,
          if(pick(50000, 'dead', n) = 0, timestamp '1978-01-01',
            timestamp '2021-01-01' + to_seconds(n // ${LINKS} * 300 + link % 4 * 60 + link % 11)) as time
        from numbered
      )
      select link + 1 as "ID", mph as "SPEED", if(mph = 0, 0, (5000 / mph)::int) as "TRAVEL_TIME",
        if(mph = 0, -101, 0) as "STATUS", strftime(time, '%m/%d/%Y %I:%M:%S %p') as "DATA_AS_OF",
        9000001 + link as "LINK_ID", about.points as "LINK_POINTS", about.line as "ENCODED_POLY_LINE",
        about.levels as "ENCODED_POLY_LINE_LVLS", 'Simulated_DOT' as "OWNER",
        9000001 + link as "TRANSCOM_ID", about.borough as "BOROUGH", about.name as "LINK_NAME"
      from drawn
    ) to ${quote(`${path}.part`)} (format csv)`);
  renameSync(`${path}.part`, path);
  return path;
}
