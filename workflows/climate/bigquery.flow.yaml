version: 2
id: climate-bigquery
name: ERA5 to BigQuery
description: Copies each day that climate-daily loads to its partition in BigQuery.
after: climate-daily

nodes:
  day:
    use: QuerySQL
    with: { sql: from climate.hourly where day = $date }

  save:
    use: PutBigQuery
    from: day
    with: { connection: bigquery, table: climate.hourly, mode: replace-day, partitionBy: day }
    retry: { times: 3, wait: 1m }
