version: 2
id: nyc-star
name: NYC star schema
description: Merges readings into the speed tables. Called by nyc-speeds and nyc-import.
timezone: America/New_York
publish: together

nodes:
  readings:
    use: InputPort
    with:
      columns:
        link_id: int
        data_as_of: timestamp
        speed: double
        id: int
        travel_time: int
        status: int
        link_points: text
        encoded_poly_line: text
        encoded_poly_line_lvls: text
        owner: text
        transcom_id: int
        borough: text
        link_name: text

  checked:
    use: CheckRows
    from: readings
    with:
      checks:
        - rowCount: { min: 1 }
          otherwise: empty
          reason: there are no readings to load
        - notNull: [link_id, data_as_of, speed]
          otherwise: reject
        - range: { column: data_as_of, min: "2010-01-01" }
          otherwise: reject
          reason: dated before 2010, so the sensor is dead
        - range: { column: speed, min: -1000000, max: 1000000 }
          otherwise: reject
          reason: the speed is not a measurement

  fresh:
    use: QuerySQL
    from: checked
    with: { sql: "select *, data_as_of::date as day from checked" }

  stored:
    use: GetTable
    description: What is already loaded for those days, and no others.
    from: fresh
    with: { table: nyc.raw_speeds }

  hourly:
    use: QuerySQL
    from: [fresh, stored]
    with:
      sql: { file: nyc/sql/hourly.sql }

  links:
    use: QuerySQL
    from: fresh
    with:
      sql: { file: nyc/sql/links.sql }

  hours:
    use: QuerySQL
    from: fresh
    with:
      sql: { file: nyc/sql/hours.sql }

  set_aside:
    use: QuerySQL
    description: A rejected row may have no key of its own, so its contents become one.
    from: checked.rejected
    with:
      sql: select distinct *, md5(reading::text) as row_hash from checked_rejected as reading

  save_raw:
    use: PutTable
    from: fresh
    with:
      table: nyc.raw_speeds
      partitionBy: [day]
      mode: upsert
      keys: [day, link_id, data_as_of, speed]
      latestBy: data_as_of # files overlap, so a reading may come more than once

  save_rejected:
    use: PutTable
    from: set_aside
    with: { table: nyc.rejected_speeds, mode: upsert, keys: [row_hash] }

  save_links:
    use: PutTable
    from: links
    with: { table: nyc.dim_location, mode: upsert, keys: [link_id], latestBy: described_at }

  save_hours:
    use: PutTable
    from: hours
    with: { table: nyc.dim_date, mode: upsert, keys: [data_as_of] }

  save_fact:
    use: PutTable
    from: hourly
    with:
      table: nyc.fact
      partitionBy: [year, month]
      mode: upsert
      keys: [year, month, link_id, data_as_of]
