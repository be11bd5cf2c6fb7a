"""The PySpark side of the data benchmarks. Usage: spark_jobs.py mean|star CSV."""

import json
import sys

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

SCHEMA = """
    id int, speed double, travel_time int, status int, data_as_of timestamp_ntz, link_id int,
    link_points string, encoded_poly_line string, encoded_poly_line_lvls string, owner string,
    transcom_id int, borough string, link_name string
"""
KEYS = ["link_id", "data_as_of", "speed"]


def mean(_: SparkSession, readings: DataFrame) -> None:
    print(json.dumps([readings.agg(F.avg("speed").alias("mean")).first().asDict()]))


def star(spark: SparkSession, readings: DataFrame) -> None:
    """Makes the tables of nyc-import in the current folder."""
    # So that the text is parsed only once.
    readings.write.parquet("readings")
    judged = spark.read.parquet("readings").selectExpr(
        "*",
        """case
            when link_id is null or data_as_of is null or speed is null then 'incomplete'
            when data_as_of < '2010-01-01' then 'dated before 2010'
        end as reason""",
    )
    judged.where("reason is not null").distinct().write.parquet("rejected_speeds")
    good = judged.where("reason is null").drop("reason").withColumn("day", F.to_date("data_as_of"))
    # One shuffle serves both to drop repeats and to write one file for each day.
    once = good.repartition("day").dropDuplicates(["day", *KEYS])
    once.write.partitionBy("day").parquet("raw_speeds")

    raw = spark.read.parquet("raw_speeds")
    hour = F.date_trunc("hour", "data_as_of").cast("timestamp_ntz").alias("data_as_of")
    hourly = raw.where("speed > 0").groupBy(hour, "link_id").agg(F.avg("speed").alias("speed"))
    fact = hourly.selectExpr("*", "year(data_as_of) as year", "month(data_as_of) as month")
    fact.write.partitionBy("year", "month").parquet("fact")

    latest = raw.groupBy("link_id").agg(F.max("data_as_of").alias("data_as_of"))
    links = raw.join(F.broadcast(latest), ["link_id", "data_as_of"]).selectExpr(
        "link_id", "link_name", "upper(trim(borough)) as borough", "link_points"
    )
    links.distinct().write.parquet("dim_location")

    hours = raw.select("day").distinct().selectExpr("day", "explode(sequence(0, 23)) as hour")
    hours.selectExpr(
        "timestampadd(hour, hour, cast(day as timestamp_ntz)) as data_as_of",
        "hour",
        "day(day) as day",
        "dayofyear(day) as day_of_year",
        "date_format(day, 'E') as weekday",
        "year(day) as year",
        "month(day) as month",
    ).write.parquet("dim_date")


def main(job: str, csv: str) -> None:
    spark = (
        SparkSession.builder.master("local[*]")
        .config("spark.driver.memory", "6g")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .config("spark.sql.session.timeZone", "UTC")
        .getOrCreate()
    )
    readings = (
        spark.read.schema(SCHEMA)
        .options(header=True, escape='"', timestampNTZFormat="MM/dd/yyyy hh:mm:ss a")
        .csv(csv)
    )
    {"mean": mean, "star": star}[job](spark, readings)
    spark.stop()


if __name__ == "__main__":
    main(*sys.argv[1:])
