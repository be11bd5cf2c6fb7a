version: 2
id: nyc-cluster-speeds
name: NYC speeds on a cluster
description: Lands a day of road speeds in HDFS, builds the star with Spark, and shows it to Impala.
timezone: America/New_York
schedule:
  cron: "0 12 * * *"
  lag: 2 # the feed runs about two days behind
lateData: { periods: 7 } # a day that was missing or short is fetched again for a week
concurrency: 1 # each run rewrites its month and the dimensions

nodes:
  fetch:
    use: InvokeHTTP
    with:
      connection: nyc-open-data
      url: /resource/i4gi-tjb9.json
      query:
        $where: data_as_of >= '{{ start }}' AND data_as_of < '{{ end }}'
        $order: ":id" # without an order, pages overlap and leave gaps
        $limit: 50000
      paging: { type: offset, param: $offset }
    retry: { times: 3, wait: 5s }
    timeout: 15m

  readings:
    use: ConvertToParquet
    from: fetch
    with:
      # The API sends numbers as text, and leaves out a field that is null.
      columns:
        link_id: int
        data_as_of: timestamp
        speed: double
        id: { type: int, optional: true }
        travel_time: { type: int, optional: true }
        status: { type: int, optional: true }
        link_points: { type: text, optional: true }
        encoded_poly_line: { type: text, optional: true }
        encoded_poly_line_lvls: { type: text, optional: true }
        owner: { type: text, optional: true }
        transcom_id: { type: int, optional: true }
        borough: { type: text, optional: true }
        link_name: { type: text, optional: true }

  whole_day:
    use: CheckRows
    from: readings
    with:
      checks:
        - rowCount: { min: 1 }
          otherwise: empty
          reason: NYC Open Data has no data for {{ date }}
        - rowCount: { min: 20000 }
          otherwise: short
          reason: NYC Open Data has only part of {{ date }}

  raw:
    use: PutHDFS
    from: whole_day
    with: { connection: hdfs, path: "/nyc/raw/speeds/day={{ date }}/" }

  warehouse:
    use: SparkSubmit
    after: raw
    with:
      connection: spark
      script: { file: nyc-cluster/jobs/speeds.py }
      arguments: ["{{ nodes.raw.uri }}", "{{ date }}"]
      executors: { count: 1, cores: 2 } # a standalone master would otherwise give it every core
    timeout: 1h

  show_links:
    use: ImpalaDDL
    after: warehouse
    with:
      connection: impala
      table: nyc.dim_location
      storage: hdfs
      location: /nyc/warehouse/dim_location

  show_hours:
    use: ImpalaDDL
    after: warehouse
    with:
      connection: impala
      table: nyc.dim_date
      storage: hdfs
      location: /nyc/warehouse/dim_date

  # The facts come last, so that a reader never finds one without its link and its hour.
  show_fact:
    use: ImpalaDDL
    after: [show_links, show_hours]
    with:
      connection: impala
      table: nyc.fact
      storage: hdfs
      location: /nyc/warehouse/fact
