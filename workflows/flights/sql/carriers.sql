with daily as (
  select *, unnest(periods) as period from days
),

-- Days in a row have the same difference between their date and their rank.
late_days as (
  select
    period,
    carrier,
    flight_date - (row_number() over (partition by period, carrier order by flight_date))::int as run
  from daily
  where arr_minutes > 0
),

streaks as (
  select period, carrier, max(days) as days
  from (select period, carrier, count(*) as days from late_days group by period, carrier, run)
  group by all
)

select
  year,
  period,
  carrier,
  sum(flights)::bigint as flights,
  100 * sum(flights) / sum(sum(flights)) over whole as flight_share,
  sum(cancelled)::bigint as cancelled,
  100 * sum(cancelled) / nullif(sum(sum(cancelled)) over whole, 0) as cancellation_share,
  100 * sum(cancelled) / sum(flights) as cancellation_rate,
  100 * sum(diverted) / sum(flights) as diversion_rate,
  sum(distance) as distance,
  sum(dep_minutes) / sum(dep_count) as dep_delay,
  sum(arr_minutes) / sum(arr_count) as arr_delay,
  sum(carrier_minutes) / sum(carrier_count) as carrier_delay,
  sum(weather_minutes) / sum(weather_count) as weather_delay,
  sum(nas_minutes) / sum(nas_count) as nas_delay,
  sum(security_minutes) / sum(security_count) as security_delay,
  sum(late_aircraft_minutes) / sum(late_aircraft_count) as late_aircraft_delay,
  coalesce(any_value(streaks.days), 0) as longest_late_run
from daily left join streaks using (period, carrier)
group by year, period, carrier
window whole as (partition by period)
