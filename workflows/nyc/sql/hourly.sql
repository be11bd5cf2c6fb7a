-- The mean speed of each link in each hour. Stored readings count too, so loading part of an hour
-- keeps the rest of it. A reading that comes twice counts once.
with readings as (
  select link_id, data_as_of, speed
  from fresh
  union
  select link_id, data_as_of, speed
  from stored
),

means as (
  select
    date_trunc('hour', data_as_of) as data_as_of,
    link_id,
    -- Decimals add up to the same total in any order, so a repeat gives the very same mean.
    avg(speed::decimal(18, 8)) as speed
  from readings
  where speed > 0
  group by all
)

select *, year(data_as_of)::int as year, month(data_as_of)::int as month
from means
order by data_as_of, link_id
