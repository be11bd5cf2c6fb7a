version: 1
id: climate-load
name: ERA5 load
description: Merges grids into climate.hourly, and follows the storms in them.
concurrency: 1 # it reads stored hours to compute from, so runs must take turns
params:
  low_pressure:
    type: number
    default: 1000
    description: The sea-level pressure, in hPa, below which a cell may be part of a storm.

nodes:
  input:
    use: InputPort

  files:
    use: UnpackContent
    description: A request with rain in it comes as a zip, whatever format was asked for.
    from: input.files
    with: { match: "*.nc" }

  cells:
    use: ReadNetCDF
    from: files
    with:
      columns:
        time: { type: timestamp, aliases: [valid_time] }
        latitude: { type: double, aliases: [lat] }
        longitude: { type: double, aliases: [lon] }
        u10: { type: double, optional: true }
        v10: { type: double, optional: true }
        t2m: { type: double, optional: true }
        d2m: { type: double, optional: true }
        msl: { type: double, optional: true }
        sp: { type: double, optional: true }
        tp: { type: double, optional: true }

  fresh:
    use: QuerySQL
    from: cells
    with: { sql: "select *, time::date as day from cells" }

  stored:
    use: GetTable
    description: What is already loaded for those days, such as the rain of an earlier file.
    from: fresh
    with: { table: climate.hourly }

  hourly:
    use: QuerySQL
    from: [fresh, stored]
    with:
      sql: { file: climate/sql/hourly.sql }

  save:
    use: PutTable
    from: hourly
    with: { table: climate.hourly, partitionBy: [day], mode: replace-partitions }

  low_cells:
    use: QuerySQL
    from: hourly
    with:
      sql: { file: climate/sql/low-cells.sql }

  areas:
    use: ExecuteScript
    description: Each hour's connected areas of low pressure.
    from: low_cells
    with:
      javascript: { file: climate/scripts/areas.js }
      columns:
        time: timestamp
        latitude: double
        longitude: double
        pressure: double
        pressure_deficit: double
        max_wind: double
        area_km2: double

  lows:
    use: QuerySQL
    description: An hour without a low gets a row too, so that it ends a track.
    from: [hourly, areas]
    with:
      sql: from (select distinct day, time from hourly) left join areas using (time)

  save_lows:
    use: PutTable
    from: lows
    after: save
    with: { table: climate.lows, partitionBy: [day], mode: replace-partitions }

  all_lows:
    use: GetTable
    after: save_lows
    with: { table: climate.lows }

  tracks:
    use: ExecuteScript
    from: all_lows
    with:
      javascript: { file: climate/scripts/tracks.js }
      columns:
        storm_id: text
        time: timestamp
        latitude: double
        longitude: double
        pressure: double
        pressure_deficit: double
        max_wind: double
        area_km2: double

  save_storms:
    use: PutTable
    from: tracks
    with: { table: climate.storms }
