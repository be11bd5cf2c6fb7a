version: 1
id: flights
name: US flights
description: On-time performance of US carriers, by year, quarter or month.

filters:
  period:
    type: choice
    required: true
    sql: |
      select distinct period
      from flights.by_weekday
      order by period[:4] desc, length(period), period like '%Q%' desc, period

tiles:
  flights:
    type: number
    title: Flights
    value: flights
    note: carriers
    sql: |
      select sum(flights) as flights, count(*) || ' carriers' as carriers
      from flights.by_carrier where period = $period

  cancelled:
    type: number
    title: Cancelled
    value: rate
    note: count
    unit: "%"
    decimals: 2
    sql: |
      select
        100 * sum(cancelled) / sum(flights) as rate,
        format('{:,} flights', sum(cancelled)::bigint) as count
      from flights.by_carrier where period = $period

  punctual:
    type: number
    title: Most punctual carrier
    value: carrier
    note: delay
    sql: |
      select carrier, format('Mean arrival delay {:.1f} min', arr_delay) as delay
      from flights.by_carrier where period = $period
      order by arr_delay limit 1

  model:
    type: number
    title: Accuracy of the latest delay model
    value: accuracy
    note: baseline
    unit: "%"
    decimals: 1
    sql: |
      select
        100 * sum(if(prediction = 1, late, flights - late)) / sum(flights) as accuracy,
        format('"Never late" scores {:.1f}%', 100 - 100 * sum(late) / sum(flights)) as baseline
      from flights.model_scores
      where made_for = (select max(made_for) from flights.model_scores)

  shares:
    type: bar
    title: Carriers' share of flights and of cancellations
    size: [6, 5]
    x: carrier
    y: [Flights, Cancellations]
    unit: "%"
    decimals: 1
    sql: |
      select carrier, flight_share as Flights, cancellation_share as Cancellations
      from flights.by_carrier where period = $period
      order by flight_share desc

  causes:
    type: bar
    title: Mean delay of late flights, by cause
    size: [6, 5]
    x: carrier
    y: [Carrier delay, Weather, NAS, Security, Late aircraft]
    stack: true
    unit: min
    decimals: 1
    sql: |
      select
        carrier, carrier_delay as "Carrier delay", weather_delay as Weather, nas_delay as NAS,
        security_delay as Security, late_aircraft_delay as "Late aircraft"
      from flights.by_carrier where period = $period
      order by flights desc

  weekdays:
    type: bar
    title: Flights by weekday
    size: [4, 5]
    x: day
    y: [Flown, Cancelled]
    stack: true
    sql: |
      select
        ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'][weekday] as day,
        flights - cancelled as Flown, cancelled as Cancelled
      from flights.by_weekday as days where period = $period
      order by weekday

  month_days:
    type: bar
    title: Flights by day of the month
    size: [8, 5]
    x: day
    y: [Flown, Cancelled]
    stack: true
    sql: |
      select day_of_month::varchar as day, flights - cancelled as Flown, cancelled as Cancelled
      from flights.by_day_of_month where period = $period
      order by day_of_month

  origins:
    type: bar
    title: Busiest origins
    size: [4, 6]
    x: origin
    y: flights
    horizontal: true
    sql: |
      select origin, flights from flights.by_origin where period = $period
      order by flights desc, origin limit 12

  carriers:
    type: table
    title: Carriers
    size: [8, 6]
    decimals: 1
    sql: |
      select
        carrier as Carrier, distance::bigint as Miles, arr_delay as "Delay (min)",
        cancellation_rate as "Cancelled %", diversion_rate as "Diverted %",
        longest_late_run as "Late days in a row"
      from flights.by_carrier where period = $period
      order by flights desc

  routes:
    type: table
    title: The 200 busiest routes, with cancellations by cause
    size: [12, 6]
    decimals: 1
    sql: |
      select
        origin || ' → ' || dest as Route, flights as Flights, arr_delay as "Delay (min)",
        cancellation_rate as "Cancelled %", diversion_rate as "Diverted %",
        cancelled_by_carrier as Carrier, cancelled_by_weather as Weather,
        cancelled_by_nas as NAS, cancelled_by_security as Security
      from flights.by_route where period = $period
      order by flights desc, origin, dest limit 200

  months:
    type: line
    title: Flights per month, across years
    size: [7, 5]
    x: month
    y: flights
    series: year
    sql: |
      select strftime((period || '-01')::date, '%b') as month, year::varchar as year,
        sum(flights) as flights
      from flights.by_weekday
      where period similar to '\d+-\d+'
      group by year, period
      order by period[6:], year

  risk:
    type: bar
    title: Flights that were late, by the risk that the model gave
    size: [5, 5]
    x: risk
    y: late
    unit: "%"
    decimals: 1
    sql: |
      select format('{:.0f}%', 100 * probability) as risk, 100 * sum(late) / sum(flights) as late
      from flights.model_scores
      where made_for = (select max(made_for) from flights.model_scores)
      group by probability
      order by probability
