version: 1
id: nyc-traffic
name: NYC traffic
description: Hourly speeds on New York's highways, in local time. Congested means 20 mph or less.

filters:
  dates: { type: dates }
  borough:
    type: choices
    sql: |
      select distinct
        borough,
        borough.split(' ').apply(lambda word: word[1] || lower(word[2:])).array_to_string(' ')
      from nyc.dim_location
      order by borough

tiles:
  speed:
    type: number
    title: Mean speed
    value: speed
    note: period
    unit: mph
    decimals: 1
    sql: |
      select
        avg(speed) as speed,
        strftime(min(data_as_of), '%b %-d, %Y')
          || strftime(max(data_as_of), ' to %b %-d, %Y') as period
      from nyc.fact join nyc.dim_location using (link_id)
      where data_as_of >= $dates_start and data_as_of < $dates_end
        and ($borough is null or borough in $borough)

  congested:
    type: number
    title: Time congested
    value: share
    note: peak
    unit: "%"
    decimals: 1
    sql: |
      with hours as (
        select hour(data_as_of) as hour, count(*) as total, count_if(speed <= 20) as congested
        from nyc.fact join nyc.dim_location using (link_id)
        where data_as_of >= $dates_start and data_as_of < $dates_end
          and ($borough is null or borough in $borough)
        group by all
      )
      select
        100 * sum(congested) / sum(total) as share,
        format(
          'Worst at {:02d}:00, with {:.0f}%',
          arg_max(hour, congested / total), 100 * max(congested / total)
        ) as peak
      from hours

  links:
    type: number
    title: Road links reporting
    value: links
    note: hours
    sql: |
      select count(distinct link_id) as links, format('{:,} hourly means', count(*)) as hours
      from nyc.fact join nyc.dim_location using (link_id)
      where data_as_of >= $dates_start and data_as_of < $dates_end
        and ($borough is null or borough in $borough)

  accuracy:
    type: number
    title: Forecast accuracy
    value: accuracy
    note: baseline
    unit: "%"
    decimals: 1
    sql: |
      select
        100 * avg((prediction = (speed <= 20)::int)::int) as accuracy,
        coalesce(
          format('"Never congested" scores {:.1f}%', 100 * avg((speed > 20)::int)),
          'No forecast hour has been measured yet'
        ) as baseline
      from nyc.congestion_forecast
      join nyc.fact using (link_id, data_as_of)
      join nyc.dim_location using (link_id)
      where data_as_of >= $dates_start and data_as_of < $dates_end
        and ($borough is null or borough in $borough)

  map:
    type: map
    title: Mean speed of each link
    size: [5, 9]
    latitude: latitude
    longitude: longitude
    line: link_id
    label: link_name
    value: speed
    unit: mph
    decimals: 1
    good: high
    range: [15, 55]
    sql: |
      with speeds as (
        select link_id, avg(speed) as speed
        from nyc.fact
        where data_as_of >= $dates_start and data_as_of < $dates_end
        group by link_id
      ),
      points as (
        select link_id, link_name, place, try_cast(string_split(point, ',') as double[2]) as here
        from nyc.dim_location,
          unnest(string_split(link_points, ' ')) with ordinality as list (point, place)
        where here is not null and ($borough is null or borough in $borough)
      )
      select link_id, link_name, speed, here[1] as latitude, here[2] as longitude
      from points join speeds using (link_id)
      window along as (partition by link_id order by place)
      -- The feed drops a few points' zeros (40.7006 becomes 40.76), which would draw long spikes.
      qualify coalesce(
        array_distance(here, lag(here) over along)
          < 0.02 + array_distance(lag(here) over along, lead(here) over along),
        true
      )
      order by speed desc, link_id, place -- the slower direction is drawn last, on top

  boroughs:
    type: bar
    title: Mean speed by borough
    size: [3, 4]
    x: borough
    y: speed
    horizontal: true
    unit: mph
    decimals: 1
    sql: |
      with means as (
        select borough.split(' ') as words, avg(speed) as speed
        from nyc.fact join nyc.dim_location using (link_id)
        where data_as_of >= $dates_start and data_as_of < $dates_end
          and ($borough is null or borough in $borough)
        group by borough
      )
      select words.apply(lambda it: it[1] || lower(it[2:])).array_to_string(' ') as borough, speed
      from means
      order by speed

  days:
    type: line
    title: Mean speed by day
    size: [4, 4]
    x: day
    y: speed
    unit: mph
    decimals: 1
    sql: |
      with means as (
        select data_as_of::date as day, avg(speed) as speed
        from nyc.fact join nyc.dim_location using (link_id)
        where data_as_of >= $dates_start and data_as_of < $dates_end
          and ($borough is null or borough in $borough)
        group by all
      ),
      -- A day without readings is a gap in the line.
      calendar as (
        select unnest(generate_series(min(day), max(day), interval 1 day))::date as day from means
      )
      select day, speed from calendar left join means using (day) order by day

  week:
    type: heatmap
    title: Mean speed by weekday and hour
    size: [7, 5]
    x: hour
    y: weekday
    value: speed
    unit: mph
    decimals: 1
    good: high
    range: [15, 55]
    sql: |
      with hours as (
        select data_as_of, sum(speed) as total, count(*) as links
        from nyc.fact join nyc.dim_location using (link_id)
        where data_as_of >= $dates_start and data_as_of < $dates_end
          and ($borough is null or borough in $borough)
        group by data_as_of
      )
      select format('{:02d}:00', hour) as hour, weekday, sum(total) / sum(links) as speed
      from hours join nyc.dim_date using (data_as_of)
      group by dim_date.hour, weekday
      order by isodow(min(data_as_of)), dim_date.hour

  snowfall:
    type: scatter
    title: Speed against snowfall
    size: [4, 5]
    x: snowfall
    xTitle: Snowfall in the day (cm)
    y: speed
    series: kind
    label: day
    unit: mph
    decimals: 1
    sql: |
      with speeds as (
        select data_as_of::date as day, avg(speed) as speed
        from nyc.fact join nyc.dim_location using (link_id)
        where data_as_of >= $dates_start and data_as_of < $dates_end
          and ($borough is null or borough in $borough)
        group by all
      )
      select
        day, speed, sum(snowfall) as snowfall,
        if(isodow(day) < 6, 'Weekday', 'Weekend') as kind
      from speeds join nyc.weather on time::date = day
      group by all
      order by kind

  rain:
    type: scatter
    title: Speed against rain
    size: [4, 5]
    x: rain
    xTitle: Rain in the day (mm)
    y: speed
    series: kind
    label: day
    unit: mph
    decimals: 1
    sql: |
      with speeds as (
        select data_as_of::date as day, avg(speed) as speed
        from nyc.fact join nyc.dim_location using (link_id)
        where data_as_of >= $dates_start and data_as_of < $dates_end
          and ($borough is null or borough in $borough)
        group by all
      )
      select
        day, speed, sum(rain) as rain,
        if(isodow(day) < 6, 'Weekday', 'Weekend') as kind
      from speeds join nyc.weather on time::date = day
      group by all
      order by kind

  clouds:
    type: scatter
    title: Speed against cloud cover
    size: [4, 5]
    x: cloud_cover
    xTitle: Mean cloud cover in the day (%)
    y: speed
    series: kind
    label: day
    unit: mph
    decimals: 1
    sql: |
      with speeds as (
        select data_as_of::date as day, avg(speed) as speed
        from nyc.fact join nyc.dim_location using (link_id)
        where data_as_of >= $dates_start and data_as_of < $dates_end
          and ($borough is null or borough in $borough)
        group by all
      )
      select
        day, speed, avg(cloud_cover) as cloud_cover,
        if(isodow(day) < 6, 'Weekday', 'Weekend') as kind
      from speeds join nyc.weather on time::date = day
      group by all
      order by kind

  forecast:
    type: line
    title: Congestion forecast
    description: The share of links that are congested, in the last two weeks that were forecast.
    size: [7, 6]
    x: data_as_of
    y: [Forecast, Measured]
    unit: "%"
    decimals: 1
    sql: |
      with chosen as (
        select link_id, data_as_of, prediction
        from nyc.congestion_forecast join nyc.dim_location using (link_id)
        where data_as_of >= $dates_start and data_as_of < $dates_end
          and ($borough is null or borough in $borough)
      )
      select
        data_as_of,
        100 * avg(prediction) as Forecast,
        100 * avg((speed <= 20)::int) as Measured
      from chosen left join nyc.fact using (link_id, data_as_of)
      where data_as_of > (select max(data_as_of) - interval 14 days from chosen)
      group by data_as_of
      order by data_as_of

  slowest:
    type: table
    title: Slowest links
    size: [5, 6]
    decimals: 1
    sql: |
      select link_name as Link, avg(speed) as mph
      from nyc.fact join nyc.dim_location using (link_id)
      where data_as_of >= $dates_start and data_as_of < $dates_end
        and ($borough is null or borough in $borough)
      group by link_id, link_name
      order by mph
      limit 20
