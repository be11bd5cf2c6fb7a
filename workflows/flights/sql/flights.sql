with named as not materialized (
  select
    concat_ws('/', flight_date, carrier, flight_number, origin, dest, crs_dep_time) as flight_id,
    *
  from checked
),

-- Finding the repeated ids first spares all the other rows a DISTINCT over every column.
repeats as materialized (
  select flight_id from named group by all having count(*) > 1
),

-- Exact duplicates go. Rows that share an id but differ are all kept, and numbered.
differing as (
  select *, row_number() over (partition by flight_id order by flight) as place
  from (select distinct * from named semi join repeats using (flight_id)) as flight
),

once as (
  from named anti join repeats using (flight_id)
  union all
  select * exclude (place) replace (if(place = 1, flight_id, flight_id || '#' || place) as flight_id)
  from differing
)

select
  * exclude (dep_time_blk, arr_time_blk),
  try_cast(split_part(dep_time_blk, '-', 1) as int) as dep_block_start,
  try_cast(split_part(dep_time_blk, '-', 2) as int) as dep_block_end,
  try_cast(split_part(arr_time_blk, '-', 1) as int) as arr_block_start,
  try_cast(split_part(arr_time_blk, '-', 2) as int) as arr_block_end,
  year(flight_date)::int as year,
  month(flight_date)::int as month
from once
