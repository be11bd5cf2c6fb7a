import { mkdirSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { startDaemon } from './daemon.js';
import { installSpark, jarsOf, requireTools } from './install.js';
import { cassandra, JAVA_OPTIONS, kafka, LOGIN, mariaDb } from './servers.js';

/** @typedef {() => Promise<unknown>} Stop */

/** Real engines on loopback, with their files in `dir` and their ports from `base` to `base` + 39. */
export class LocalCluster {
  /**
   * @param {string} dir
   * @param {number} base
   */
  constructor(dir, base) {
    requireTools();
    const { python, sparkHome } = installSpark();
    Object.assign(this, { dir, base, python, sparkHome });
    const local = (offset) => `127.0.0.1:${base + offset}`;
    /** What the shipped `headrace.yaml` and `spark-submit` read. */
    this.env = {
      HDFS_URL: `http://${local(1)},http://${local(3)}`,
      HDFS_FILE_SYSTEM: `hdfs://${local(2)}`,
      HDFS_USER: userInfo().username,
      HTTPFS_URL: `http://${local(4)}`,
      SPARK_MASTER: `spark://${local(10)}`,
      SPARK_UI: `http://${local(11)}`,
      SPARK_REST_URL: `http://${local(12)}`,
      SPARK_HOME: sparkHome,
      SPARK_LOCAL_IP: '127.0.0.1',
      PYSPARK_PYTHON: python,
      IMPALA_HOST: '127.0.0.1',
      IMPALA_PORT: String(base + 20),
      IMPALA_DIALECT: 'spark',
      S3_ENDPOINT: `http://${local(5)}`,
      KAFKA_BROKERS: local(30),
      KAFKA_SECURE_BROKERS: local(31),
      KAFKA_CA: join(dir, 'kafka', 'ca.pem'),
      CASSANDRA_HOSTS: local(33),
      CASSANDRA_CA: join(dir, 'cassandra', 'ca.pem'),
      MYSQL_HOST: '127.0.0.1',
      MYSQL_PORT: String(base + 35),
      MYSQL_USER: LOGIN.user,
      MYSQL_PASSWORD: LOGIN.password,
      MYSQL_CA: join(dir, 'mariadb', 'ca.pem'),
    };
  }

  /** @returns {Promise<Stop>} */
  async startAll() {
    const stops = await Promise.all([
      this.startHdfs(),
      this.startS3(),
      this.startSpark(),
      this.startThriftServer(),
      this.#prepareAndStart('kafka', this.base + 30, kafka),
      this.#prepareAndStart('cassandra', this.base + 33, cassandra),
      this.#prepareAndStart('mariadb', this.base + 35, mariaDb),
    ]);
    return () => Promise.all(stops.map((stop) => stop()));
  }

  /** @returns {Promise<Stop>} */
  startHdfs() {
    const dir = join(this.dir, 'hdfs');
    const java = [
      'java',
      '-Xmx1g',
      '--add-opens=java.base/java.lang=ALL-UNNAMED',
      ...JAVA_OPTIONS,
      '-cp',
      `${dir}:${jarsOf('hadoop')}`,
    ];
    const source = join(import.meta.dirname, 'Hdfs.java');
    return this.#start('hdfs', this.base + 4, [...java, source, dir, String(this.base)]);
  }

  /** @returns {Promise<Stop>} */
  startS3() {
    const port = this.base + 5;
    return this.#start('s3', port, [
      this.python,
      '-m',
      'moto.server',
      '-H',
      '127.0.0.1',
      '-p',
      `${port}`,
    ]);
  }

  /** @returns {Promise<Stop>} */
  async startSpark() {
    const { base } = this;
    const daemon = (name, port, ui) => [
      ...[join(this.sparkHome, 'bin', 'spark-class'), `org.apache.spark.deploy.${name}`],
      ...['--host', '127.0.0.1', '--port', `${port}`, '--webui-port', `${ui}`],
    ];
    const rest = `-Dspark.master.rest.enabled=true -Dspark.master.rest.port=${base + 12}`;
    const master = await this.#start(
      'spark-master',
      base + 12,
      daemon('master.Master', base + 10, base + 11),
      {
        SPARK_MASTER_OPTS: rest,
      },
    );
    const size = ['--cores', '4', '--memory', '6g', '--work-dir', join(this.dir, 'spark-worker')];
    const command = [
      ...daemon('worker.Worker', base + 13, base + 14),
      ...size,
      this.env.SPARK_MASTER,
    ];
    const worker = await this.#start('spark-worker', base + 14, command);
    return () => Promise.all([master(), worker()]);
  }

  /**
   * Spark's own HiveServer2, with a metastore of its own.
   * @param {number} port
   * @param {Record<string, string>} hiveConf
   * @returns {Promise<Stop>}
   */
  startThriftServer(port = this.base + 20, hiveConf = { 'hive.server2.authentication': 'NOSASL' }) {
    const settings = {
      'hive.server2.thrift.bind.host': '127.0.0.1',
      'hive.server2.thrift.port': port,
      'hive.server2.thrift.http.port': port,
      ...hiveConf,
    };
    return this.#start(`thrift-${port}`, port, [
      ...[join(this.sparkHome, 'bin', 'spark-submit'), '--master', 'local[2]'],
      ...['--conf', 'spark.ui.enabled=false', '--conf', 'spark.sql.shuffle.partitions=2'],
      ...['--class', 'org.apache.spark.sql.hive.thriftserver.HiveThriftServer2', 'spark-internal'],
      ...Object.entries(settings).flatMap(([key, value]) => ['--hiveconf', `${key}=${value}`]),
    ]);
  }

  /**
   * @param {string} name
   * @param {number} port
   * @param {(dir: string, port: number) => string[]} prepare
   * @returns {Promise<Stop>}
   */
  #prepareAndStart(name, port, prepare) {
    const dir = join(this.dir, name);
    mkdirSync(dir, { recursive: true });
    return this.#start(name, port, prepare(dir, port));
  }

  /**
   * @param {string} name
   * @param {number} port
   * @param {string[]} command
   * @param {Record<string, string>} more
   * @returns {Promise<Stop>}
   */
  #start(name, port, command, more = {}) {
    const cwd = join(this.dir, name);
    mkdirSync(cwd, { recursive: true });
    const options = JAVA_OPTIONS.join(' ');
    const java = { SPARK_DAEMON_JAVA_OPTS: options, SPARK_SUBMIT_OPTS: options };
    const env = { ...this.env, ...java, SPARK_LOCAL_HOSTNAME: '127.0.0.1', ...more };
    return startDaemon({ command, port, cwd, env, log: join(this.dir, `${name}.log`) });
  }
}
