-- Sums and counts for each carrier and day, from which means over any period follow.
select
  year,
  flight_date,
  [year::varchar, year || '-Q' || quarter(flight_date), strftime(flight_date, '%Y-%m')] as periods,
  carrier,
  count(*) as flights,
  count_if(cancelled = 1) as cancelled,
  count_if(diverted = 1) as diverted,
  sum(distance) as distance,
  sum(columns('(.*)_delay$')) as '\1_minutes',
  count(columns('(.*)_delay$')) as '\1_count'
from flights.flights
where year = $year
group by year, flight_date, carrier
