version: 2
id: flights-load
name: Flights load
description: Merges files into flights.flights, and renews the reports of the years that they touch.
concurrency: 1 # reports are made from the stored flights, so runs must take turns
params:
  records:
    default: .
    description: In JSON files, the path to the flights.

nodes:
  input:
    use: InputPort

  rows:
    use: ConvertToParquet
    from: input.files
    with:
      records: "{{ params.records }}"
      # A name matches whatever its case and underscores, so one covers DepDelay and DEP_DELAY.
      columns:
        flight_date: { type: date, aliases: [FL_DATE], formats: ["%m/%d/%Y %I:%M:%S %p"] }
        carrier: { type: text, aliases: [Marketing_Airline_Network, OP_CARRIER] }
        operator: { type: text, aliases: [Operating_Airline], optional: true }
        flight_number:
          type: int
          aliases: [Flight_Number_Marketing_Airline, OP_CARRIER_FL_NUM]
          optional: true
        tail_number: { type: text, optional: true }
        origin: text
        dest: text
        crs_dep_time: { type: int, optional: true }
        dep_time: { type: int, optional: true }
        dep_time_blk: { type: text, optional: true }
        dep_delay: double
        crs_arr_time: { type: int, optional: true }
        arr_time: { type: int, optional: true }
        arr_time_blk: { type: text, optional: true }
        arr_delay: double
        cancelled: int
        cancellation_code: { type: text, optional: true }
        diverted: int
        air_time: { type: double, optional: true }
        distance: { type: double, optional: true }
        carrier_delay: { type: double, optional: true }
        weather_delay: { type: double, optional: true }
        nas_delay: { type: double, optional: true }
        security_delay: { type: double, optional: true }
        late_aircraft_delay: { type: double, optional: true }

  checked:
    use: CheckRows
    from: rows
    with:
      checks:
        - rowCount: { min: 1 }
          otherwise: empty
          reason: there are no flights to load
        - notNull: [flight_date]
          otherwise: reject

  flights:
    use: QuerySQL
    description: Each flight once, with its id.
    from: checked
    with:
      sql: { file: flights/sql/flights.sql }

  save:
    use: PutTable
    from: flights
    with:
      table: flights.flights
      partitionBy: [year, month]
      mode: upsert
      keys: [year, month, flight_id]

  years:
    use: QuerySQL
    from: flights
    after: save
    with: { sql: select distinct year from flights }

  reports:
    use: RunFlow
    from: years
    with: { flow: flights-reports, forEachRow: true }
