-- The tables of nyc-import, as one would make them by hand, in the current folder.
set preserve_insertion_order = false;

copy (
  from read_csv($csv, header = true, timestampformat = '%m/%d/%Y %I:%M:%S %p', columns = {
    id: int, speed: double, travel_time: int, status: int, data_as_of: timestamp, link_id: int,
    link_points: text, encoded_poly_line: text, encoded_poly_line_lvls: text, owner: text,
    transcom_id: int, borough: text, link_name: text
  })
) to 'readings.parquet';

create view judged as
select *, case
  when link_id is null or data_as_of is null or speed is null then 'incomplete'
  when data_as_of < '2010-01-01' then 'dated before 2010'
end as reason
from 'readings.parquet';

create view good as
select * exclude (reason), data_as_of::date as day from judged where reason is null;

create table keys as
select link_id, data_as_of, speed, count(*) as copies from good group by all;

create table repeats as from keys where copies > 1;

copy (
  from good anti join repeats using (link_id, data_as_of, speed)
  union all
  select distinct on (link_id, data_as_of, speed) *
  from good semi join repeats using (link_id, data_as_of, speed)
) to 'raw_speeds' (format parquet, partition_by (day));

copy (select distinct * from judged where reason is not null)
to 'rejected_speeds' (format parquet, per_thread_output);

copy (
  select *, year(data_as_of)::int as year, month(data_as_of)::int as month
  from (
    select date_trunc('hour', data_as_of) as data_as_of, link_id, avg(speed) as speed
    from keys where speed > 0 group by 1, 2
  )
) to 'fact' (format parquet, partition_by (year, month));

copy (
  with latest as (select link_id, max(data_as_of) as data_as_of from keys group by 1)
  select distinct link_id, link_name, upper(trim(borough)) as borough, link_points
  from good semi join latest using (link_id, data_as_of)
) to 'dim_location' (format parquet, per_thread_output);

copy (
  select data_as_of, hour(data_as_of) as hour, day(data_as_of) as day,
    dayofyear(data_as_of) as day_of_year, strftime(data_as_of, '%a') as weekday,
    year(data_as_of) as year, month(data_as_of) as month
  from (
    select day + to_hours(hour) as data_as_of
    from (select distinct data_as_of::date as day from keys), range(24) as _(hour)
  )
) to 'dim_date' (format parquet, per_thread_output);
