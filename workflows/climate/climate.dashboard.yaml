version: 1
id: climate
name: Climate
description: ERA5's hourly grids, in UTC.

filters:
  day:
    type: choice
    required: true
    sql: select distinct day from climate.lows order by day desc
  variable:
    type: choice
    required: true
    sql: |
      values
        ('temperature', 'Temperature (°C)'),
        ('apparent_temperature', 'Apparent temperature (°C)'),
        ('relative_humidity', 'Relative humidity (%)'),
        ('wind_speed', 'Wind speed (m/s)'),
        ('rain', 'Rain (mm an hour)'),
        ('pressure', 'Sea-level pressure (hPa)')
  latitude:
    type: choice
    sql: select distinct latitude from climate.hourly where hour(time) = 0 order by latitude desc
  longitude:
    type: choice
    sql: select distinct longitude from climate.hourly where hour(time) = 0 order by longitude

tiles:
  map:
    type: heatmap
    title: The day's mean
    size: [5, 10]
    x: longitude
    y: latitude
    value: value
    decimals: 1
    sql: |
      select
        format('{:g}°E', longitude) as longitude,
        format('{:g}°N', latitude) as latitude,
        avg(case $variable
          when 'temperature' then temperature
          when 'apparent_temperature' then apparent_temperature
          when 'relative_humidity' then relative_humidity
          when 'wind_speed' then wind_speed
          when 'rain' then rain
          else msl / 100
        end) as value
      from climate.hourly as cell
      where day = $day
      group by cell.latitude, cell.longitude
      order by cell.latitude desc, cell.longitude

  course:
    type: line
    title: Through the day, at the chosen place or the map's middle
    size: [7, 5]
    x: time
    y: value
    decimals: 1
    sql: |
      select
        time,
        case $variable
          when 'temperature' then temperature
          when 'apparent_temperature' then apparent_temperature
          when 'relative_humidity' then relative_humidity
          when 'wind_speed' then wind_speed
          when 'rain' then rain
          else msl / 100
        end as value
      from climate.hourly
      where day = $day
      qualify latitude = coalesce($latitude, quantile_disc(latitude, 0.5) over ())
        and longitude = coalesce($longitude, quantile_disc(longitude, 0.5) over ())
      order by time

  extremes:
    type: line
    title: The month's daily extremes, over the whole map
    size: [7, 5]
    x: day
    y: [Highest, Mean, Lowest]
    unit: °C
    decimals: 1
    sql: |
      select day, max(temperature) as Highest, avg(temperature) as Mean, min(temperature) as Lowest
      from climate.hourly
      where date_trunc('month', day) = date_trunc('month', $day)
      group by day
      order by day

  tracks:
    type: scatter
    title: Tracks of the latest storms
    size: [5, 8]
    x: longitude
    xTitle: Longitude (°E)
    y: latitude
    unit: °N
    series: storm
    label: time
    sql: |
      select
        strftime(min(time) over (partition by storm_id), '%b %-d') as storm,
        longitude, latitude, time
      from climate.storms
      where storm_id[:10]::date <= $day
      qualify dense_rank() over (order by storm_id desc) <= 6
      order by storm_id, time

  rain:
    type: bar
    title: The month's daily rain, as a mean over the map
    size: [7, 4]
    x: day
    y: rain
    unit: mm
    decimals: 1
    sql: |
      select day, avg(rain) * count(distinct time) as rain
      from climate.hourly
      where date_trunc('month', day) = date_trunc('month', $day)
      group by day
      order by day

  storms:
    type: table
    title: Storms of the year
    size: [7, 4]
    decimals: 1
    sql: |
      select
        min(time) as Began, date_diff('hour', min(time), max(time)) + 1 as Hours,
        min(pressure) as "Lowest hPa", max(max_wind) as "Wind (m/s)",
        max(area_km2)::int as "Area (km²)"
      from climate.storms
      where year(time) = year($day)
      group by storm_id
      order by Began desc
