version: 2
id: nyc-cluster-weather
name: NYC weather on a cluster
description: Lands a day of weather in HDFS, converts it with Spark, and shows it to Impala.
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

  measured:
    use: QuerySQL
    description: The archive fills hours that it does not have yet with nulls.
    from: utc_hours
    with:
      sql: |
        from utc_hours
        where coalesce(temperature_2m, rain, snowfall, cloud_cover) is not null
          and (to_timestamp(time) at time zone $timezone)::date = $date

  whole_day:
    use: CheckRows
    from: measured
    with:
      checks:
        - rowCount: { min: 1 }
          otherwise: empty
          reason: Open-Meteo has no data for {{ date }}
        - rowCount: { min: 23 }
          otherwise: short
          reason: Open-Meteo has only part of {{ date }}

  raw:
    use: PutHDFS
    from: whole_day
    with: { connection: hdfs, path: "/nyc/raw/weather/day={{ date }}/" }

  warehouse:
    use: SparkSubmit
    after: raw
    with:
      connection: spark
      script: { file: nyc-cluster/jobs/weather.py }
      arguments: ["{{ nodes.raw.uri }}", "{{ date }}"]
      executors: { count: 1, cores: 2 } # a standalone master would otherwise give it every core
    timeout: 1h

  show:
    use: ImpalaDDL
    after: warehouse
    with:
      connection: impala
      table: nyc.weather
      storage: hdfs
      location: /nyc/warehouse/weather
