version: 2
id: flights-model
name: Flight delay model
description: Learns which flights arrive 15 or more minutes late, from what the timetable says.
period: month
after: flights-monthly

nodes:
  examples:
    use: QuerySQL
    description: The latest twelve months of flights that arrived, up to this run's month.
    with:
      sql: |
        with known as not materialized (
          from flights.flights where flight_date < $end and arr_delay is not null
        )
        select
          flight_date, carrier, origin, dest, distance, month,
          isodow(flight_date) as weekday,
          crs_dep_time // 100 as hour,
          (arr_delay >= 15)::int as late
        from known
        where flight_date > (select max(flight_date) from known) - interval 1 year

  train:
    use: TrainModel
    from: examples
    with:
      model: flight-delays
      label: late
      features: [carrier, origin, dest, distance, month, weekday, hour]
      time: flight_date
      maxDepth: 6
      minLeafRows: 200
      refit: false # so that the held-back flights below are new to it

  held_back:
    use: QuerySQL
    description: The latest fifth, which the training held back.
    from: examples
    after: train
    with:
      sql: |
        from examples
        where flight_date > (select quantile_disc(flight_date, 0.8) from examples)

  predicted:
    use: Predict
    from: held_back
    with: { model: flight-delays, version: "{{ nodes.train.version }}" }

  scores:
    use: QuerySQL
    from: predicted
    with:
      sql: |
        select
          $date as made_for, prediction, round(probability, 1) as probability,
          count(*) as flights, sum(late)::bigint as late
        from predicted
        group by all

  save:
    use: PutTable
    from: scores
    with: { table: flights.model_scores, partitionBy: [made_for], mode: replace-partitions }
