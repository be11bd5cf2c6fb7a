-- All 24 hours of each day that has a reading.
with hours as (
  select day + to_hours(hour) as data_as_of
  from (select distinct day from fresh), (select unnest(range(24)) as hour)
)

select
  data_as_of,
  hour(data_as_of)::int as hour,
  day(data_as_of)::int as day,
  dayofyear(data_as_of)::int as day_of_year,
  strftime(data_as_of, '%a') as weekday,
  year(data_as_of)::int as year,
  month(data_as_of)::int as month
from hours
order by data_as_of
