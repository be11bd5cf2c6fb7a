with monthly as (
  select
    year,
    [year::varchar, year || '-Q' || (month + 2) // 3, format('{}-{:02d}', year, month)] as periods,
    origin,
    dest,
    count(*) as flights,
    count_if(cancelled = 1) as cancelled,
    count_if(diverted = 1) as diverted,
    count_if(cancellation_code = 'A') as cancelled_by_carrier,
    count_if(cancellation_code = 'B') as cancelled_by_weather,
    count_if(cancellation_code = 'C') as cancelled_by_nas,
    count_if(cancellation_code = 'D') as cancelled_by_security,
    sum(columns('^(dep|arr)_delay$')) as '\1_minutes',
    count(columns('^(dep|arr)_delay$')) as '\1_count'
  from flights.flights
  where year = $year
  group by year, month, origin, dest
)

select
  year,
  period,
  origin,
  dest,
  sum(flights)::bigint as flights,
  coalesce(sum(columns('^cancelled.*')), 0)::bigint as '\0',
  100 * sum(cancelled) / sum(flights) as cancellation_rate,
  100 * sum(diverted) / sum(flights) as diversion_rate,
  sum(dep_minutes) / sum(dep_count) as dep_delay,
  sum(arr_minutes) / sum(arr_count) as arr_delay
from (select *, unnest(periods) as period from monthly)
group by year, period, origin, dest
