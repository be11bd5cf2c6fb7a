# Needs POSTGRES_PASSWORD in .env. For HDFS, Spark and Impala too, add these lines there:
#
#   COMPOSE_PROFILES=cluster
#   HEADRACE_IMAGE=headrace-spark
#   HDFS_URL=http://namenode:9870

x-headrace: &headrace
  build: { context: ., target: "${HEADRACE_IMAGE:-headrace}" }
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  volumes: [project:/project, data:/data]
  environment:
    DATABASE_URL: postgres://headrace:${POSTGRES_PASSWORD:?set it in .env}@postgres/headrace
    REDIS_URL: redis://redis
    HEADRACE_TOKEN: ${HEADRACE_TOKEN:-}
    HEADRACE_KEY: ${HEADRACE_KEY:-}
    HEADRACE_URL: ${HEADRACE_URL:-}
    HDFS_URL: ${HDFS_URL:-}
    HDFS_USER: hadoop
    HDFS_FILE_SYSTEM: hdfs://namenode:8020
    HADOOP_USER_NAME: hadoop
    SPARK_MASTER: spark://spark-master:7077
    SPARK_UI: http://spark-master:8080
    IMPALA_HOST: impalad
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

x-hadoop: &hadoop
  image: apache/hadoop:3.4.1
  profiles: [cluster]
  environment:
    CORE-SITE.XML_fs.defaultFS: hdfs://namenode:8020
    HDFS-SITE.XML_dfs.namenode.rpc-address: namenode:8020
    HDFS-SITE.XML_dfs.replication: "1"
    HDFS-SITE.XML_dfs.permissions.enabled: "false"
    ENSURE_NAMENODE_DIR: /tmp/hadoop-hadoop/dfs/name

# The same image as Headrace's workers, so that Spark and Python are the same on both sides.
x-spark: &spark
  build: { context: ., target: headrace-spark }
  profiles: [cluster]
  entrypoint: spark-class

x-impala: &impala
  profiles: [cluster]
  configs: [{ source: hive-site, target: /opt/impala/conf/hive-site.xml }]

services:
  server:
    <<: *headrace
    command: serve --host 0.0.0.0 --port 4747 --workers 0
    ports: ["127.0.0.1:4747:4747"]
    healthcheck:
      test:
        [CMD, node, -e, "fetch('http://127.0.0.1:4747/healthz').then((r) => process.exit(+!r.ok))"]
      interval: 10s

  worker:
    <<: *headrace
    command: worker

  postgres:
    image: postgres:18
    restart: unless-stopped
    command: postgres -c max_connections=400
    environment:
      POSTGRES_USER: headrace
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: [postgres:/var/lib/postgresql]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, headrace]
      interval: 5s

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, "", --maxmemory-policy, noeviction]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

  namenode:
    <<: *hadoop
    hostname: namenode
    command: hdfs namenode

  datanode:
    <<: *hadoop
    hostname: datanode
    command: hdfs datanode

  spark-master:
    <<: *spark
    command: org.apache.spark.deploy.master.Master --host spark-master

  spark-worker:
    <<: *spark
    command: org.apache.spark.deploy.worker.Worker --work-dir /tmp/work spark://spark-master:7077
    environment: { HADOOP_USER_NAME: hadoop }

  metastore:
    image: apache/impala:4.5.0-impala_quickstart_hms
    profiles: [cluster]
    command: hms
    configs: [{ source: hive-site, target: /opt/hive/conf/hive-site.xml }]

  statestored:
    <<: *impala
    image: apache/impala:4.5.0-statestored

  catalogd:
    <<: *impala
    image: apache/impala:4.5.0-catalogd
    command: -state_store_host=statestored -hostname=catalogd
    depends_on: [statestored, metastore, namenode]

  impalad:
    <<: *impala
    image: apache/impala:4.5.0-impalad_coord_exec
    command: -state_store_host=statestored -catalog_service_host=catalogd -mem_limit=2gb
    depends_on: [catalogd]

configs:
  hive-site:
    content: |
      <configuration>
        <property><name>fs.defaultFS</name><value>hdfs://namenode:8020</value></property>
        <property><name>hive.metastore.uris</name><value>thrift://metastore:9083</value></property>
        <property><name>hive.metastore.warehouse.dir</name><value>/warehouse</value></property>
        <property><name>hive.metastore.dml.events</name><value>true</value></property>
        <property><name>hive.metastore.event.db.notification.api.auth</name><value>false</value></property>
        <property>
          <name>javax.jdo.option.ConnectionURL</name>
          <value>jdbc:derby:;databaseName=/tmp/metastore;create=true</value>
        </property>
      </configuration>

volumes:
  project:
  data:
  postgres:
