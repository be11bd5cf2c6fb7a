"""Turns one day of UTC weather into New York hours.

Arguments: that day's folder, which is ROOT/raw/weather/day=DATE, and the date.
"""

import sys

from pyspark.sql import SparkSession

raw_day, day = sys.argv[1:3]
root = raw_day.rsplit("/raw/", 1)[0]

spark = SparkSession.builder.config("spark.sql.session.timeZone", "UTC").getOrCreate()
spark.read.parquet(raw_day).createOrReplaceTempView("utc_hours")

# When the clocks go back, two hours share 01:00 and become one.
weather = spark.sql("""
    select
        cast(from_utc_timestamp(timestamp_seconds(time), 'America/New_York') as timestamp_ntz)
            as time,
        avg(temperature_2m) as temperature,
        sum(rain) as rain,
        sum(snowfall) as snowfall,
        avg(cloud_cover) as cloud_cover
    from utc_hours
    group by 1
""")
weather.coalesce(1).write.parquet(f"{root}/warehouse/weather/day={day}", mode="overwrite")
spark.stop()
