version: 2
id: flights-replay
name: Flights replay
description: Sends the flights in a file to the Kafka topic that flights-live reads.
params:
  path: { type: path, description: A CSV file in either layout. }

nodes:
  file:
    use: GetFile
    with: { path: "{{ params.path }}" }

  flights:
    use: ConvertToParquet
    from: file
    with:
      columns:
        flight_date: { type: date, aliases: [FL_DATE], formats: ["%m/%d/%Y %I:%M:%S %p"] }
        carrier: { type: text, aliases: [Marketing_Airline_Network, OP_CARRIER] }
        dep_delay: double
        arr_delay: double

  publish:
    use: PublishKafka
    from: flights
    with: { connection: kafka, topic: flights, key: carrier }
