-- Each link as its latest reading describes it. A file without the links' names describes nothing,
-- so it never replaces a description.
with latest as (
  select
    link_id,
    max(data_as_of) filter (link_name is not null) as described_at,
    coalesce(described_at, max(data_as_of)) as data_as_of
  from fresh
  group by link_id
)

select distinct
  link_id,
  link_name,
  upper(trim(borough)) as borough,
  -- The feed cuts this text at about 255 characters, so a long one's last point cannot be trusted.
  -- It also garbles a few points, which then lie far outside the city.
  if(length(link_points) < 254, link_points, regexp_replace(link_points, '\S*$', ''))
    .string_split(' ')
    .list_filter(lambda point: point ~ '40\.[4-9]\d*,-(73\.[6-9]|74\.[0-2])\d*')
    .array_to_string(' ') as link_points,
  described_at
from fresh join latest using (link_id, data_as_of)
