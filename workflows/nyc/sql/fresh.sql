-- Files overlap, so a reading may come more than once. Finding the repeats by their keys first
-- spares all the other rows a costly DISTINCT over their long text columns.
with repeats as (
  select link_id, data_as_of, speed
  from checked
  group by all
  having count(*) > 1
),

once as (
  select *
  from checked anti join repeats using (link_id, data_as_of, speed)
  union all
  select distinct on (link_id, data_as_of, speed) *
  from checked semi join repeats using (link_id, data_as_of, speed)
)

select *, data_as_of::date as day
from once
