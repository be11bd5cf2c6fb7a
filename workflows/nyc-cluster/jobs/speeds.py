"""Brings the star schema up to date with one day of raw readings.

Arguments: that day's folder, which is ROOT/raw/speeds/day=DATE, and the date.
"""

import sys
from datetime import date

from pyspark.sql import DataFrame, SparkSession

raw_day, day = sys.argv[1], date.fromisoformat(sys.argv[2])
root = raw_day.rsplit("/raw/", 1)[0]

spark = (
    SparkSession.builder
    # Times are New York wall-clock time, and UTC is the one zone that never shifts them.
    .config("spark.sql.session.timeZone", "UTC")
    # The default would first delete every other partition.
    .config("spark.sql.sources.partitionOverwriteMode", "dynamic")
    .config("spark.sql.shuffle.partitions", "4")
    .getOrCreate()
)


def save(rows: DataFrame, folder: str, *partition_by: str) -> None:
    rows.coalesce(1).write.partitionBy(*partition_by).parquet(f"{root}/{folder}", mode="overwrite")


# The facts are kept by month, so the month is worked out again from all of its days.
(
    spark.read.option("basePath", f"{root}/raw/speeds")
    .parquet(f"{root}/raw/speeds/day={day:%Y-%m}-*")
    .where("link_id is not null and speed between -1e6 and 1e6 and year(data_as_of) >= 2010")
    .createOrReplaceTempView("readings")
)

facts = spark.sql("""
    select
        cast(date_trunc('hour', data_as_of) as timestamp_ntz) as data_as_of,
        link_id,
        -- Decimals add up to the same total in any order, so a repeat gives the very same mean.
        cast(sum(cast(speed as decimal(18, 8))) as double) / count(*) as speed,
        year(data_as_of) as year,
        month(data_as_of) as month
    from (select distinct link_id, data_as_of, speed from readings where speed > 0)
    group by all
""")
save(facts, "warehouse/fact", "year", "month")

# A few rows for each day, so that the dimensions never need all the readings again.
links = spark.sql(
    """
    select link_id, link_name, borough, link_points, day, max(data_as_of) as data_as_of
    from readings where day = :day
    group by all
    """,
    args={"day": day},
)
save(links, "staging/links", "day")
spark.read.parquet(f"{root}/staging/links").createOrReplaceTempView("links")

# The feed cuts the points off at about 255 characters, and garbles a few.
locations = spark.sql(r"""
    select
        link_id,
        link_name,
        upper(trim(borough)) as borough,
        array_join(
            filter(
                split(if(length(link_points) < 254, link_points,
                         regexp_replace(link_points, r'\S*$', '')), ' '),
                point -> point rlike r'^40\.[4-9]\d*,-(73\.[6-9]|74\.[0-2])\d*$'
            ),
            ' '
        ) as link_points,
        if(link_name is null, null, data_as_of) as described_at
    from (
        select *, row_number() over (
            partition by link_id order by link_name is null, data_as_of desc
        ) as place
        from links
    )
    where place = 1
""")
save(locations, "warehouse/dim_location")

hours = spark.sql("""
    select
        make_timestamp_ntz(year(day), month(day), day(day), hour, 0, 0) as data_as_of,
        hour,
        day(day) as day,
        dayofyear(day) as day_of_year,
        date_format(day, 'E') as weekday,
        year(day) as year,
        month(day) as month
    from (select distinct day from links), (select explode(sequence(0, 23)) as hour)
""")
save(hours, "warehouse/dim_date")
spark.stop()
