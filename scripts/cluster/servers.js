// Kafka, Cassandra and MariaDB. Each function prepares `dir`, and gives the command that starts one.
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { STORE_PASSWORD, writeCertificate } from './certificate.js';
import { jarsOf } from './install.js';

/** The one login of these throwaway servers. */
export const LOGIN = { user: 'headrace', password: 'a-local-password' };

/** Short-lived JVMs start sooner without the optimising compiler. */
export const JAVA_OPTIONS = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

/** @type {(dir: string, ...command: string[]) => unknown} */
const runIn = (cwd, program, ...args) => execFileSync(program, args, { cwd, stdio: 'pipe' });

/**
 * A broker that is open at `port`, and wants TLS and SASL at the next. Its certificate is `ca.pem`.
 * @param {string} dir
 * @param {number} port
 * @returns {string[]}
 */
export function kafka(dir, port) {
  const { user, password } = LOGIN;
  writeCertificate(dir, 'IP:127.0.0.1');
  const at = (offset) => `127.0.0.1:${port + offset}`;
  const module = (name) => `org.apache.kafka.common.security.${name}LoginModule required`;
  const settings = `
    process.roles=broker,controller
    node.id=1
    controller.quorum.voters=1@${at(2)}
    controller.listener.names=CONTROLLER
    listeners=PLAINTEXT://${at(0)},SASL_SSL://${at(1)},CONTROLLER://${at(2)}
    listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
    ssl.keystore.location=keys.p12
    ssl.keystore.password=${STORE_PASSWORD}
    sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-512
    listener.name.sasl_ssl.plain.sasl.jaas.config=${module('plain.Plain')} user_${user}="${password}";
    listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config=${module('scram.Scram')};
    log.dirs=data
    num.partitions=3
    transaction.state.log.num.partitions=1
    transaction.state.log.replication.factor=1
    transaction.state.log.min.isr=1`;
  writeFileSync(join(dir, 'server.properties'), settings);
  const java = ['java', '-Xmx512m', ...JAVA_OPTIONS, '-cp', jarsOf('kafka')];
  const id = `A${Buffer.from(randomUUID()).toString('base64url').slice(0, 20)}A`;
  const scram = ['--add-scram', `SCRAM-SHA-512=[name=${user},password=${password}]`];
  runIn(
    dir,
    ...java,
    'kafka.tools.StorageTool',
    'format',
    '-t',
    id,
    '-c',
    'server.properties',
    ...scram,
  );
  return [...java, 'kafka.Kafka', 'server.properties'];
}

const CASSANDRA_OPENS = ['java.io', 'java.nio', 'java.lang', 'java.lang.reflect', 'java.util']
  .concat('java.util.concurrent', 'java.util.concurrent.atomic', 'sun.nio.ch')
  .concat('jdk.internal.misc', 'jdk.internal.ref')
  .map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`);

/**
 * With or without TLS at `port`. Its certificate, `ca.pem`, is for the name `localhost` alone.
 * @param {string} dir
 * @param {number} port
 * @returns {string[]}
 */
export function cassandra(dir, port) {
  writeCertificate(dir, 'DNS:localhost');
  const seeds = [{ seeds: `127.0.0.1:${port + 1}` }];
  const settings = {
    partitioner: 'org.apache.cassandra.dht.Murmur3Partitioner',
    endpoint_snitch: 'SimpleSnitch',
    commitlog_sync: 'periodic',
    commitlog_sync_period: '10000ms',
    num_tokens: 1,
    listen_address: '127.0.0.1',
    rpc_address: '127.0.0.1',
    native_transport_port: port,
    storage_port: port + 1,
    write_request_timeout: '30000ms',
    client_encryption_options: {
      enabled: true,
      optional: true,
      keystore: join(dir, 'keys.p12'),
      keystore_password: STORE_PASSWORD,
      store_type: 'PKCS12',
    },
    seed_provider: [
      { class_name: 'org.apache.cassandra.locator.SimpleSeedProvider', parameters: seeds },
    ],
  };
  writeFileSync(join(dir, 'cassandra.yaml'), JSON.stringify(settings));
  const jars = jarsOf('cassandra');
  const meter = readdirSync(dirname(jars)).find((name) => name.startsWith('jamm-'));
  return [
    ...['java', '-Xmx1g', ...JAVA_OPTIONS, ...CASSANDRA_OPENS, '-cp', jars],
    `-javaagent:${join(dirname(jars), meter)}`,
    `-Dcassandra.config=file://${join(dir, 'cassandra.yaml')}`,
    `-Dcassandra.storagedir=${dir}`,
    '-Dcassandra-foreground=yes',
    '-Dcassandra.skip_wait_for_gossip_to_settle=0',
    'org.apache.cassandra.service.CassandraDaemon',
  ];
}

/**
 * With the database `audience`, and with or without TLS. Its certificate is `ca.pem`.
 * @param {string} dir
 * @param {number} port
 * @returns {string[]}
 */
export function mariaDb(dir, port) {
  const own = ['--no-defaults', `--datadir=${join(dir, 'data')}`, `--user=${userInfo().username}`];
  runIn(dir, 'mariadb-install-db', ...own, '--skip-test-db');
  writeCertificate(dir, 'IP:127.0.0.1');
  const account = `${LOGIN.user}@'127.0.0.1'`;
  const setUp = `create database audience;
    create user ${account} identified by '${LOGIN.password}';
    grant all on *.* to ${account};`;
  writeFileSync(join(dir, 'set-up.sql'), setUp);
  return [
    ...['/usr/sbin/mariadbd', ...own, `--port=${port}`, '--bind-address=127.0.0.1'],
    ...['--skip-name-resolve', `--socket=${join(dir, 'socket')}`],
    ...[`--ssl-cert=${join(dir, 'ca.pem')}`, `--ssl-key=${join(dir, 'key.pem')}`],
    `--init-file=${join(dir, 'set-up.sql')}`,
  ];
}
