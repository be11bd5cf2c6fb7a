version: 1
id: flights-live
name: Flights, live
description: Needs Kafka. Run flights-replay, and it fills by itself as the messages arrive.

tiles:
  flights:
    type: number
    title: Flights received
    size: [4, 2]
    value: flights
    sql: select sum(flights) as flights from flights.live_delays

  carriers:
    type: number
    title: Carriers
    size: [4, 2]
    value: carriers
    sql: select count(distinct carrier) as carriers from flights.live_delays

  latest:
    type: number
    title: Latest message (UTC)
    size: [4, 2]
    value: time
    sql: select strftime(max(_timestamp), '%b %-d, %H:%M:%S') as time from flights.live

  by_carrier:
    type: bar
    title: Mean delay by carrier, in the latest month
    x: carrier
    y: [Departure, Arrival]
    unit: min
    decimals: 1
    sql: |
      select carrier, dep_delay as Departure, arr_delay as Arrival
      from flights.live_delays
      qualify month = max(month) over ()
      order by arr_delay desc

  by_month:
    type: line
    title: Mean arrival delay by month
    x: month
    y: arr_delay
    series: carrier
    unit: min
    decimals: 1
    sql: select month, carrier, arr_delay from flights.live_delays order by all
