-- A new value wins, and a variable that the new files lack keeps its stored one.
with merged as (
  select
    day,
    time,
    latitude,
    longitude,
    coalesce(fresh.u10, stored.u10) as u10,
    coalesce(fresh.v10, stored.v10) as v10,
    coalesce(fresh.t2m, stored.t2m) as t2m,
    coalesce(fresh.d2m, stored.d2m) as d2m,
    coalesce(fresh.msl, stored.msl) as msl,
    coalesce(fresh.sp, stored.sp) as sp,
    coalesce(fresh.tp, stored.tp) as tp
  from fresh full join stored using (day, time, latitude, longitude)
)

select
  *,
  t2m - 273.15 as temperature,
  d2m - 273.15 as dew_point,
  1000 * tp as rain,
  sqrt(u10 ^ 2 + v10 ^ 2) as wind_speed,
  (180 + degrees(atan2(u10, v10))) % 360 as wind_direction,
  6.11 * 10 ^ (7.5 * dew_point / (dew_point + 237.3)) as vapor_pressure,
  100 * vapor_pressure / (6.11 * 10 ^ (7.5 * temperature / (temperature + 237.3)))
    as relative_humidity,
  temperature + 0.33 * vapor_pressure - 0.70 * wind_speed - 4 as apparent_temperature,
  sp / (287.05 * t2m) as air_density
from merged
