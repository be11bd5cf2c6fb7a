-- The last 28 weeks, up to and including the run's date.
select link_id, data_as_of, speed
from nyc.fact
where data_as_of < $end
  and data_as_of >= $end - interval 28 week
  -- The same again for the partitions, so that older months are never opened.
  and year * 12 + month between year($date) * 12 + month($date) - 7 and year($date) * 12 + month($date)
