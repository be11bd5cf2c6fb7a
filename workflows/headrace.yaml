version: 1

order: [nyc, flights, climate, audience]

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

  # A flow whose connection lacks a variable waits until it is set.
  flights-api:
    type: http
    url: ${FLIGHTS_API_URL}

  kafka:
    type: kafka
    brokers: ${KAFKA_BROKERS}

  cassandra:
    type: cassandra
    hosts: ${CASSANDRA_HOSTS}

  cds:
    type: http
    url: ${CDS_URL:-https://cds.climate.copernicus.eu/api/retrieve/v1}
    auth: { type: api-key, name: PRIVATE-TOKEN, key: "${CDS_KEY}" }

  bigquery:
    type: bigquery
    project: ${BIGQUERY_PROJECT}
    location: ${BIGQUERY_LOCATION:-US}
    credentials: ${BIGQUERY_CREDENTIALS}
    url: ${BIGQUERY_URL:-}

  mysql:
    type: mysql
    host: ${MYSQL_HOST}
    port: ${MYSQL_PORT:-3306}
    database: ${MYSQL_DATABASE:-audience}
    user: ${MYSQL_USER}
    password: ${MYSQL_PASSWORD:-}
