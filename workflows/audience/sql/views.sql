-- In the logs and the profiles, -1 means unknown.
select
  time::date as day,
  parse_filename(rtrim($path, '/')) as source,
  time,
  device,
  nullif(checked.user_id::bigint, -1) as user_id,
  nullif(browser, '-1') as browser,
  nullif(os, '-1') as os,
  nullif(location, '-1') as location,
  domain,
  path,
  category,
  nullif(gender, -1) as gender,
  nullif(age, -1) as age
from checked
left join profiles on profiles.user_id = nullif(checked.user_id::bigint, -1)
