version: 2
id: audience-tables
name: Audience tables
description: Counts one day's users and views, in seven ways.
publish: together

nodes:
  visits:
    use: QuerySQL
    with:
      sql: |
        select
          day, date_trunc('hour', time) as hour, hour(time)::int as hour_of_day,
          device, user_id, browser, os, location, gender, age, count(*) as views
        from audience.views
        where day = $date
        group by all

  overview:
    use: QuerySQL
    from: visits
    with:
      sql: |
        select day, hour, device, count(distinct user_id) as users, sum(views)::bigint as views
        from visits
        group by all

  save_overview:
    use: PutTable
    from: overview
    with: { table: audience.overview, partitionBy: [day], mode: replace-partitions }

  browser:
    use: QuerySQL
    from: visits
    with:
      sql: |
        select day, device, browser, count(distinct user_id) as users, sum(views)::bigint as views
        from visits
        where browser is not null
        group by all

  save_browser:
    use: PutTable
    from: browser
    with: { table: audience.browser_analysis, partitionBy: [day], mode: replace-partitions }

  os:
    use: QuerySQL
    from: visits
    with:
      sql: |
        select day, device, os, count(distinct user_id) as users, sum(views)::bigint as views
        from visits
        where os is not null
        group by all

  save_os:
    use: PutTable
    from: os
    with: { table: audience.os_analysis, partitionBy: [day], mode: replace-partitions }

  age:
    use: QuerySQL
    from: visits
    with:
      sql: |
        select day, device, age, count(distinct user_id) as users, sum(views)::bigint as views
        from visits
        where age is not null
        group by all

  save_age:
    use: PutTable
    from: age
    with: { table: audience.age_analysis, partitionBy: [day], mode: replace-partitions }

  gender:
    use: QuerySQL
    from: visits
    with:
      sql: |
        select day, device, gender, count(distinct user_id) as users, sum(views)::bigint as views
        from visits
        where gender is not null
        group by all

  save_gender:
    use: PutTable
    from: gender
    with: { table: audience.gender_analysis, partitionBy: [day], mode: replace-partitions }

  time_frame:
    use: QuerySQL
    from: visits
    with:
      sql: |
        select day, device, hour_of_day, count(distinct user_id) as users, sum(views)::bigint as views
        from visits
        group by all

  save_time_frame:
    use: PutTable
    from: time_frame
    with: { table: audience.time_frame_analysis, partitionBy: [day], mode: replace-partitions }

  location:
    use: QuerySQL
    from: visits
    with:
      sql: |
        select day, location, count(distinct user_id) as users, sum(views)::bigint as views
        from visits
        where location is not null
        group by all

  save_location:
    use: PutTable
    from: location
    with: { table: audience.location_analysis, partitionBy: [day], mode: replace-partitions }
