version: 2
id: audience-mysql
name: Audience to MySQL
description: Upserts the day's tables into MySQL, with the days beside it, which its logs may touch.
after: audience-daily

nodes:
  overview:
    use: QuerySQL
    with: { sql: from audience.overview where abs(day - $date) <= 1 }

  save_overview:
    use: PutDatabase
    from: overview
    with: { connection: mysql, table: overview, keys: [day, hour, device] }

  browser:
    use: QuerySQL
    with: { sql: from audience.browser_analysis where abs(day - $date) <= 1 }

  save_browser:
    use: PutDatabase
    from: browser
    with: { connection: mysql, table: browser_analysis, keys: [day, device, browser] }

  os:
    use: QuerySQL
    with: { sql: from audience.os_analysis where abs(day - $date) <= 1 }

  save_os:
    use: PutDatabase
    from: os
    with: { connection: mysql, table: os_analysis, keys: [day, device, os] }

  age:
    use: QuerySQL
    with: { sql: from audience.age_analysis where abs(day - $date) <= 1 }

  save_age:
    use: PutDatabase
    from: age
    with: { connection: mysql, table: age_analysis, keys: [day, device, age] }

  gender:
    use: QuerySQL
    with: { sql: from audience.gender_analysis where abs(day - $date) <= 1 }

  save_gender:
    use: PutDatabase
    from: gender
    with: { connection: mysql, table: gender_analysis, keys: [day, device, gender] }

  time_frame:
    use: QuerySQL
    with: { sql: from audience.time_frame_analysis where abs(day - $date) <= 1 }

  save_time_frame:
    use: PutDatabase
    from: time_frame
    with: { connection: mysql, table: time_frame_analysis, keys: [day, device, hour_of_day] }

  location:
    use: QuerySQL
    with: { sql: from audience.location_analysis where abs(day - $date) <= 1 }

  save_location:
    use: PutDatabase
    from: location
    with: { connection: mysql, table: location_analysis, keys: [day, location] }
