-- Downloaded hours, in metric units and New York time.
with readings as (
  unpivot (select row_number() over () as position, * from hours)
  on temperature_2m, rain, snowfall, cloud_cover
  into name variable value amount
),

stated as (
  select
    *,
    origin ->> 'file' as file,
    origin -> 'names' ->> variable as written,
    -- JSON lists its units, and CSV has them in the header. With neither, they are metric.
    coalesce(
      origin -> 'stated' -> 'hourly_units' ->> written,
      regexp_extract(written, '\((.*)\)', 1)
    ) as unit,
    -- One offset labels a whole file, even across a change of the clocks.
    coalesce(
      (origin -> 'stated' ->> 'utc_offset_seconds')::int,
      if((origin -> 'names' ->> 'time') ilike '%utc', 0, null)
    ) as offset_seconds
  from readings
),

metric as (
  select
    position,
    variable,
    case
      when regexp_full_match(time, '-?\d+') then time::bigint
      when not regexp_full_match(coalesce(time, ''), '\d{4}-\d\d-\d\d[T ]\d\d:00(:00)?')
        then error(format('"{}": "{}" is not like 2024-03-05T13:00', file, concat(time)))
      when offset_seconds is null
        then error(format('"{}" does not state its utc_offset_seconds. Download it again', file))
      else epoch(time::timestamp)::bigint - offset_seconds
    end as seconds,
    case
      when unit in ('', 'undefined') then amount
      when variable || ' ' || unit
        in ('temperature_2m °C', 'rain mm', 'snowfall cm', 'cloud_cover %') then amount
      when variable = 'temperature_2m' and unit = '°F' then (amount - 32) / 1.8
      when variable = 'rain' and unit = 'inch' then amount * 25.4
      when variable = 'snowfall' and unit = 'inch' then amount * 2.54
      else error(format('"{}" has {} in the unknown unit "{}"', file, variable, unit))
    end as amount
  from stated
),

-- Where files overlap, the last that has a value wins.
once as (
  select
    to_timestamp(seconds) at time zone $timezone as time,
    variable,
    arg_max(amount, position) as amount
  from metric
  group by seconds, variable
)

-- When the clocks go back, two hours share 01:00 and become one.
select
  time,
  avg(amount) filter (variable = 'temperature_2m') as temperature,
  sum(amount) filter (variable = 'rain') as rain,
  sum(amount) filter (variable = 'snowfall') as snowfall,
  avg(amount) filter (variable = 'cloud_cover') as cloud_cover
from once
group by time
order by time
