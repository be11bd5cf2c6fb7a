version: 2
id: flights-reports
name: Flight reports
description: Sums up one year's flights for each of its months and quarters, and as a whole.
publish: together
params:
  year: { type: integer }

nodes:
  days:
    use: QuerySQL
    with:
      sql: { file: flights/sql/days.sql }

  carriers:
    use: QuerySQL
    from: days
    with:
      sql: { file: flights/sql/carriers.sql }

  save_carriers:
    use: PutTable
    from: carriers
    with: { table: flights.by_carrier, partitionBy: [year], mode: replace-partitions }

  weekdays:
    use: QuerySQL
    from: days
    with:
      sql: |
        select
          year, period, isodow(flight_date) as weekday,
          sum(flights)::bigint as flights, sum(cancelled)::bigint as cancelled
        from (select *, unnest(periods) as period from days)
        group by all

  save_weekdays:
    use: PutTable
    from: weekdays
    with: { table: flights.by_weekday, partitionBy: [year], mode: replace-partitions }

  month_days:
    use: QuerySQL
    from: days
    with:
      sql: |
        select
          year, period, day(flight_date) as day_of_month,
          sum(flights)::bigint as flights, sum(cancelled)::bigint as cancelled
        from (select *, unnest(periods) as period from days)
        group by all

  save_month_days:
    use: PutTable
    from: month_days
    with: { table: flights.by_day_of_month, partitionBy: [year], mode: replace-partitions }

  routes:
    use: QuerySQL
    with:
      sql: { file: flights/sql/routes.sql }

  save_routes:
    use: PutTable
    from: routes
    with: { table: flights.by_route, partitionBy: [year], mode: replace-partitions }

  origins:
    use: QuerySQL
    from: routes
    with:
      sql: |
        select
          year, period, origin,
          sum(flights)::bigint as flights, sum(cancelled)::bigint as cancelled
        from routes
        group by all

  save_origins:
    use: PutTable
    from: origins
    with: { table: flights.by_origin, partitionBy: [year], mode: replace-partitions }
