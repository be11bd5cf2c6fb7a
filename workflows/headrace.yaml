version: 1

connections:
  nyc-open-data:
    type: http
    url: ${NYC_OPEN_DATA_URL:-https://data.cityofnewyork.us}
    headers:
      # Optional. Without a token, requests are throttled by IP address.
      X-App-Token: ${NYC_OPEN_DATA_TOKEN:-}

  open-meteo:
    type: http
    url: ${OPEN_METEO_URL:-https://archive-api.open-meteo.com}

  # For nyc-cluster, whose flows wait until these are set. "npm run cluster" sets them all.
  hdfs:
    type: hdfs
    url: ${HDFS_URL}
    user: ${HDFS_USER:-}
    fileSystem: ${HDFS_FILE_SYSTEM:-}

  spark:
    type: spark
    master: ${SPARK_MASTER}
    ui: ${SPARK_UI:-}
    home: ${SPARK_HOME:-}

  impala:
    type: impala
    host: ${IMPALA_HOST}
    port: ${IMPALA_PORT:-21050}
    dialect: ${IMPALA_DIALECT:-impala} # spark for Spark's Thrift Server
