version: 2
id: nyc-congestion
name: NYC congestion forecast
description: Learns which hours are congested (20 mph or less), and forecasts the next seven days.
timezone: America/New_York
after: nyc-speeds

nodes:
  known:
    use: QuerySQL
    description: The only node that reads the lake, so nothing after the run's date gets further.
    with:
      sql: { file: nyc/sql/known.sql }

  examples:
    use: QuerySQL
    from: known
    with:
      sql: { file: nyc/sql/examples.sql }

  past:
    use: QuerySQL
    from: examples
    with: { sql: from examples where congested is not null }

  train:
    use: TrainModel
    from: past
    with:
      model: nyc-congestion
      label: congested
      features:
        - link_id
        - hour
        - weekday
        - day_of_year
        - day_off
        - usual_share
        - recent_share
        - weekday_share
        - nearby_share
      categorical: [link_id]
      time: data_as_of
      testFrom: "{{ date | shift: -6 }}"
      maxDepth: 5 # a deeper tree learns the accidents of single days
      minLeafRows: 2000

  future:
    use: QuerySQL
    from: examples
    with: { sql: from examples where data_as_of >= $end }

  predicted:
    use: Predict
    from: future
    after: train
    with: { model: nyc-congestion, version: "{{ nodes.train.version }}" }

  forecast:
    use: QuerySQL
    from: predicted
    with:
      sql: select link_id, data_as_of, prediction, probability, $date as made_on from predicted

  save:
    use: PutTable
    from: forecast
    with:
      table: nyc.congestion_forecast
      mode: upsert
      keys: [link_id, data_as_of]
      latestBy: made_on
