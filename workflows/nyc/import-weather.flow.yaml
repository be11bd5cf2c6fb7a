version: 2
id: nyc-import-weather
name: NYC weather import
description: Loads Open-Meteo's JSON and CSV downloads, in the units and offset that each states.
timezone: America/New_York
concurrency: 1 # it reads stored hours to merge with, so runs must take turns
params:
  path:
    type: path
    description: A JSON or CSV file, a folder, or a pattern such as downloads/open-meteo*.

nodes:
  files:
    use: GetFile
    with: { path: "{{ params.path }}" }

  hours:
    use: ConvertToParquet
    from: files
    with:
      records: hourly
      stopAtBlankRow: true # a table of days may follow the hours
      originColumn: origin # has the offset and the units
      columns:
        time: { type: text, aliases: [time_utc] } # a local time, or seconds since 1970
        temperature_2m: { type: double, optional: true }
        rain: { type: double, optional: true }
        snowfall: { type: double, optional: true }
        cloud_cover: { type: double, optional: true }

  local_hours:
    use: QuerySQL
    from: hours
    with:
      sql: { file: nyc/sql/import-weather.sql }

  checked:
    use: CheckRows
    from: local_hours
    with:
      checks:
        - rowCount: { min: 1 }
          reason: the files have no hourly temperature_2m, rain, snowfall or cloud_cover

  stored:
    use: GetTable
    from: checked
    with: { table: nyc.weather }

  merged:
    use: QuerySQL
    description: A variable that the files lack keeps its stored value.
    from: [checked, stored]
    with:
      sql: |
        select
          time,
          coalesce(checked.temperature, stored.temperature) as temperature,
          coalesce(checked.rain, stored.rain) as rain,
          coalesce(checked.snowfall, stored.snowfall) as snowfall,
          coalesce(checked.cloud_cover, stored.cloud_cover) as cloud_cover
        from checked left join stored using (time)
        order by time

  save:
    use: PutTable
    from: merged
    with: { table: nyc.weather, mode: upsert, keys: [time] }
