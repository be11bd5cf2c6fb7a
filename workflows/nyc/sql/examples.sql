-- One row for each link and hour of the coming week and of the 20 before it. Each week is described
-- only by what was known when it began, so the model learns from forecasts like the one it will make.
with calendar as (
  select
    day,
    isodow(day) > 5
      or strftime(day, '%m-%d') in ('01-01', '07-04', '12-25')
      or strftime(day, '%m %a') = '05 Mon' and day(day) > 24 -- Memorial Day
      or strftime(day, '%m %a') = '09 Mon' and day(day) < 8 -- Labor Day
      or strftime(day, '%m %a') = '11 Thu' and day(day) between 22 and 28 -- Thanksgiving
      as day_off,
    -- 0 is the coming week, and 1 the week that ends on the run's date.
    ($date + 7 - day) // 7 as week
  from (select $date + 7 - unnest(range(29 * 7))::int as day)
),

readings as (
  select
    *,
    hour(data_as_of) as hour,
    isodow(day) as day_number,
    -- A speed just over the limit says more about next week than a plain "no" would.
    1 / (1 + exp((least(speed, 100) - 20) / 2.5)) as slow
  from known join calendar on day = data_as_of::date
),

-- Each reading informs the eight weeks after its own, the nearest most.
history as (
  select * replace (week - age as week)
  from readings, (select age, 0.72 ** age as weight from (select unnest(range(1, 9)) as age))
  where week - age between 0 and 20
),

by_kind_of_day as (
  select
    week, link_id, hour, day_off,
    sum(weight * slow) / sum(weight) as share,
    avg(slow) filter (age = 1) as recent_share
  from history
  group by all
),

with_neighbours as (
  select
    *,
    avg(share) over (
      partition by week, link_id, day_off order by hour range between 1 preceding and 1 following
    ) as nearby_share
  from by_kind_of_day
),

by_weekday as (
  select week, link_id, hour, day_off, day_number, sum(weight * slow) as slow, sum(weight) as weight
  from history
  group by all
),

hours as (
  select week, link_id, day, day_off, hour, isodow(day) as day_number, data_as_of, speed
  from readings
  where week <= 20
  union all
  select week, link_id, day, day_off, hour, isodow(day), day + to_hours(hour), null
  from calendar, (select distinct link_id from known), (select unnest(range(24)) as hour)
  where week = 0
)

select
  link_id,
  data_as_of,
  (speed <= 20)::int as congested,
  hour,
  strftime(day, '%a') as weekday,
  dayofyear(day) as day_of_year,
  day_off,
  round(share, 3) as usual_share,
  round(recent_share, 3) as recent_share,
  round(nearby_share, 3) as nearby_share,
  -- A weekday has few readings of its own, so it leans on the other days of its kind.
  round(
    0.8 * (coalesce(slow, 0) + 1.5 * share) / (coalesce(weight, 0) + 1.5)
      + 0.2 * coalesce(recent_share, share),
    3
  ) as weekday_share
from hours
left join with_neighbours using (week, link_id, hour, day_off)
left join by_weekday using (week, link_id, hour, day_off, day_number)
