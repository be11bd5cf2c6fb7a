-- The run's day in New York time. When the clocks go back, two hours share 01:00 and become one.
with converted as (
  select * replace (to_timestamp(time) at time zone $timezone as time)
  from utc_hours
  -- The archive fills hours that it does not have yet with nulls.
  where coalesce(temperature_2m, rain, snowfall, cloud_cover) is not null
)

select
  time,
  avg(temperature_2m) as temperature,
  sum(rain) as rain,
  sum(snowfall) as snowfall,
  avg(cloud_cover) as cloud_cover
from converted
where time >= $start and time < $end
group by time
order by time
