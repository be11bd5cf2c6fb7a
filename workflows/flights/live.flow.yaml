version: 2
id: flights-live
name: Flights, live
description: Reads new flights from Kafka, and keeps the mean delays by carrier and month.
schedule: { cron: "*/10 * * * * *", lag: 0, catchUp: none }
concurrency: 1
publish: together

nodes:
  messages:
    use: ConsumeKafka
    with:
      connection: kafka
      topic: flights
      columns: { flight_date: date, carrier: text, dep_delay: double, arr_delay: double }

  flights:
    use: QuerySQL
    from: messages
    with:
      sql: |
        select *, date_trunc('month', flight_date)::date as month
        from messages
        where flight_date is not null and carrier is not null

  stored:
    use: GetTable
    description: What is already loaded for those months, and no others.
    from: flights
    with: { table: flights.live }

  means:
    use: QuerySQL
    description: A message that is read again takes the place of its stored row.
    from: [flights, stored]
    when: nodes.flights.rows > 0
    with:
      sql: |
        select
          carrier, month, count(*) as flights,
          avg(dep_delay) as dep_delay, avg(arr_delay) as arr_delay
        from (
          from flights
          union all by name
          from stored anti join flights using (month, _partition, _offset)
        )
        group by all

  save:
    use: PutTable
    description: A message's place in the topic is its key, so it is stored once.
    from: flights
    with:
      table: flights.live
      partitionBy: [month]
      mode: upsert
      keys: [month, _partition, _offset]

  save_means:
    use: PutTable
    from: means
    with: { table: flights.live_delays, mode: upsert, keys: [carrier, month] }

  save_rejected:
    use: PutTable
    from: messages.rejected
    with: { table: flights.live_rejected, mode: upsert, keys: [_partition, _offset] }
