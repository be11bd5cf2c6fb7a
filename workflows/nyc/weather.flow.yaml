version: 2
id: nyc-weather
name: NYC weather
description: Fetches a day of hourly weather from Open-Meteo's archive.
timezone: America/New_York
schedule:
  cron: "0 12 * * *"
  lag: 2
lateData: { periods: 7 } # a day that was missing or short is fetched again for a week

nodes:
  fetch:
    use: InvokeHTTP
    with:
      connection: open-meteo
      url: /v1/archive
      query:
        latitude: 40.74
        longitude: -73.91
        hourly: temperature_2m,rain,snowfall,cloud_cover
        # Local times would be an hour off for half the year, as a reply has a single offset.
        # So ask for the two UTC days that the New York day lies in.
        timezone: GMT
        timeformat: unixtime
        start_date: "{{ start | utc | date: '%Y-%m-%d' }}"
        end_date: "{{ end | utc | date: '%Y-%m-%d' }}"
    retry: { times: 3, wait: 5s }
    timeout: 15m

  utc_hours:
    use: ConvertToParquet
    from: fetch
    with:
      records: hourly
      columns:
        time: bigint
        temperature_2m: double
        rain: double
        snowfall: double
        cloud_cover: double

  local_hours:
    use: QuerySQL
    from: utc_hours
    with:
      sql: { file: nyc/sql/weather.sql }

  whole_day:
    use: CheckRows
    from: local_hours
    with:
      checks:
        - rowCount: { min: 1 }
          otherwise: empty
          reason: Open-Meteo has no data for {{ date }}
        - rowCount: { min: 23 } # the day that the clocks go forward has no more
          otherwise: short
          reason: Open-Meteo has only part of {{ date }}

  keep_reply:
    use: PutFile
    from: fetch
    after: whole_day
    with: { path: "{{ run.dataDir }}/raw/nyc-weather/{{ date }}.json" }

  save:
    use: PutTable
    from: whole_day
    after: keep_reply
    with: { table: nyc.weather, mode: upsert, keys: [time] }
