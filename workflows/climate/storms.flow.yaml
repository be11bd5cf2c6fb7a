version: 2
id: climate-storms
name: Storms
description: Finds the lows in the days that climate-load gives it, and links all lows into tracks.
publish: together
params:
  low_pressure:
    type: number
    default: 1000
    description: The sea-level pressure, in hPa, below which a cell may be part of a storm.

nodes:
  hourly:
    use: InputPort
    with:
      columns:
        day: date
        time: timestamp
        latitude: double
        longitude: double
        msl: double
        wind_speed: double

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

  stored:
    use: GetTable
    description: Every day's lows, since a track may run through any number of days.
    from: lows
    with: { table: climate.lows, allPartitions: true }

  all_lows:
    use: QuerySQL
    description: A day that is loaded again takes the place of its stored lows.
    from: [lows, stored]
    with:
      sql: |
        from lows
        union all by name
        from stored anti join lows using (day)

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

  save_lows:
    use: PutTable
    from: lows
    with: { table: climate.lows, partitionBy: [day], mode: replace-partitions }

  save_storms:
    use: PutTable
    from: tracks
    with: { table: climate.storms, mode: replace }
