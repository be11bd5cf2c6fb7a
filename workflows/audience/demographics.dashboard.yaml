version: 1
id: audience-demographics
name: Audience demographics
description: Users whose profile is known. Age groups run from 3, the youngest, to 7.

filters:
  dates: { type: dates }
  device: { type: choice, options: [PC, MB] }

tiles:
  ages:
    type: bar
    title: Users by age group
    size: [4, 5]
    x: age_group
    y: users
    sql: |
      select 'Group ' || age as age_group, count(distinct user_id) as users
      from audience.views
      where day >= $dates_start and day < $dates_end and ($device is null or device = $device)
        and age is not null
      group by age
      order by age

  ages_by_day:
    type: line
    title: Users by age group and day
    size: [8, 5]
    x: day
    y: users
    series: age_group
    sql: |
      select day, 'Group ' || age as age_group, count(distinct user_id) as users
      from audience.views
      where day >= $dates_start and day < $dates_end and ($device is null or device = $device)
        and age is not null
      group by all
      order by all

  genders:
    type: pie
    title: Users by gender
    size: [4, 5]
    label: who
    value: users
    sql: |
      select if(gender = 1, 'Male', 'Female') as who, count(distinct user_id) as users
      from audience.views
      where day >= $dates_start and day < $dates_end and ($device is null or device = $device)
        and gender is not null
      group by who
      order by who

  genders_by_day:
    type: line
    title: Users by gender and day
    size: [8, 5]
    x: day
    y: users
    series: who
    sql: |
      select day, if(gender = 1, 'Male', 'Female') as who, count(distinct user_id) as users
      from audience.views
      where day >= $dates_start and day < $dates_end and ($device is null or device = $device)
        and gender is not null
      group by all
      order by all

  hours:
    type: bar
    title: Users by hour of the day
    size: [12, 5]
    x: hour
    y: users
    series: device
    sql: |
      select strftime(time, '%H:00') as hour, device, count(distinct user_id) as users
      from audience.views
      where day >= $dates_start and day < $dates_end and ($device is null or device = $device)
      group by all
      order by all
