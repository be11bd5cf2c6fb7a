version: 2
id: climate-load
name: ERA5 load
description: Merges grids into climate.hourly, and follows the storms in them.
concurrency: 1 # it reads stored hours to compute from, so runs must take turns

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

  storms:
    use: RunFlow
    from: hourly
    after: save
    with: { flow: climate-storms }
