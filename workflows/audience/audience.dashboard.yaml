version: 1
id: audience
name: Audience
description: Who reads the sites, on what and where. Each user counts once over the chosen dates.

filters:
  dates: { type: dates }
  device: { type: choice, options: [PC, MB] }

tiles:
  views:
    type: number
    title: Page views
    size: [4, 2]
    value: views
    sql: |
      select count(*) as views
      from audience.views
      where day >= $dates_start and day < $dates_end and ($device is null or device = $device)

  users:
    type: number
    title: Users
    size: [4, 2]
    value: users
    sql: |
      select count(distinct user_id) as users
      from audience.views
      where day >= $dates_start and day < $dates_end and ($device is null or device = $device)

  depth:
    type: number
    title: Views per user
    size: [4, 2]
    value: views
    decimals: 1
    sql: |
      select count(user_id) / nullif(count(distinct user_id), 0) as views
      from audience.views
      where day >= $dates_start and day < $dates_end and ($device is null or device = $device)

  over_time:
    type: line
    title: Views by hour
    size: [8, 5]
    x: hour
    y: views
    series: device
    sql: |
      select date_trunc('hour', time) as hour, device, count(*) as views
      from audience.views
      where day >= $dates_start and day < $dates_end and ($device is null or device = $device)
      group by all
      order by all

  devices:
    type: pie
    title: Users by device
    size: [4, 5]
    label: device
    value: users
    sql: |
      select device, count(distinct user_id) as users
      from audience.views
      where day >= $dates_start and day < $dates_end and ($device is null or device = $device)
      group by device
      order by device

  browsers:
    type: bar
    title: Users by browser
    size: [4, 5]
    x: browser
    y: users
    horizontal: true
    sql: |
      select browser, count(distinct user_id) as users
      from audience.views
      where day >= $dates_start and day < $dates_end and ($device is null or device = $device)
        and browser is not null
      group by browser
      order by users desc, browser limit 8

  systems:
    type: bar
    title: Users by system
    size: [4, 5]
    x: os
    y: users
    horizontal: true
    sql: |
      select os, count(distinct user_id) as users
      from audience.views
      where day >= $dates_start and day < $dates_end and ($device is null or device = $device)
        and os is not null
      group by os
      order by users desc, os limit 8

  places:
    type: bar
    title: Users by place
    size: [4, 5]
    x: location
    y: users
    horizontal: true
    sql: |
      select location, count(distinct user_id) as users
      from audience.views
      where day >= $dates_start and day < $dates_end and ($device is null or device = $device)
        and location is not null
      group by location
      order by users desc, location limit 8

  readers:
    type: table
    title: Keenest readers
    size: [12, 5]
    sql: |
      select user_id::varchar as "User", count(*) as Views, count(distinct day) as Days,
        mode(category) as "Favourite category"
      from audience.views
      where day >= $dates_start and day < $dates_end and ($device is null or device = $device)
        and user_id is not null
      group by user_id
      order by Views desc, user_id limit 50
