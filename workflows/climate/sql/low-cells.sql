-- A cell is low if it is under the limit, and also well under the region's mean of that hour.
-- Without the second rule, a monsoon low that covers the whole map would count as a storm.
with means as (
  select time, avg(msl) / 100 as mean_pressure from hourly group by time
),

grid as (
  select min(gap) as step
  from (
    select latitude - lag(latitude) over (order by latitude) as gap
    from (select distinct latitude from hourly)
  )
)

select
  time,
  latitude,
  longitude,
  round((latitude - min(latitude) over ()) / step)::int as y,
  round((longitude - min(longitude) over ()) / step)::int as x,
  msl / 100 as pressure,
  mean_pressure - pressure as pressure_deficit,
  wind_speed,
  (111.195 * step) ^ 2 * cos(radians(latitude)) as area_km2
from hourly join means using (time), grid
where pressure < least($low_pressure, mean_pressure - 3)
