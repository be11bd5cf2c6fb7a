version: 2
id: flights-cassandra
name: Flights to Cassandra
description: Copies the live means to Cassandra, whenever they have changed.
after: flights-live

nodes:
  means:
    use: GetTable
    with: { table: flights.live_delays }

  save:
    use: PutCassandra
    from: means
    with: { connection: cassandra, table: flights.delays, keys: [carrier, month] }
    retry: { times: 3 }
