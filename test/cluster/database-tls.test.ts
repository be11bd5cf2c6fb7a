import dns from 'node:dns';
import { chownSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { expect, onTestFinished, test, vi } from 'vitest';
import { useEmbeddedPostgres } from '../../apps/server/src/postgres/embedded.ts';
import { executeSql } from '../../packages/processors/src/cluster/execute-sql.ts';
import { cassandraConnection } from '../../packages/processors/src/connections/cassandra.ts';
import { createRowsRunner } from '../../packages/processors/test/rows.ts';
import { writeCertificate } from '../../scripts/cluster/certificate.js';
import { cassandra, cluster, mysql } from './connections.ts';

const UNTRUSTED = /self-signed certificate.*Set "ca"/;
const WRONG_NAME = /does not match certificate.*use the name that is on it/;

async function query(db, sql) {
  const runner = await createRowsRunner();
  const settings = { connection: 'db', sql };
  return runner.read((await runner.run(executeSql, settings, { connections: { db } })).outputs.out);
}

/** A Postgres of its own, with a certificate for 127.0.0.1. */
async function startSecurePostgres() {
  const dir = mkdtempSync(join(tmpdir(), 'headrace-tls-'));
  const server = await useEmbeddedPostgres(dir, console.warn);
  const admin = new pg.Client(server.url);
  onTestFinished(async () => {
    await admin.end();
    await server.close();
    rmSync(dir, { recursive: true, force: true });
  });
  await admin.connect();
  const show = async (name) => (await admin.query(`show ${name}`)).rows[0][name];
  const home = await show('data_directory');
  writeCertificate(home, 'IP:127.0.0.1');
  const { uid, gid } = statSync(home);
  for (const file of ['ca.pem', 'key.pem']) chownSync(join(home, file), uid, gid);
  for (const setting of ["ssl_cert_file = 'ca.pem'", "ssl_key_file = 'key.pem'", 'ssl = on']) {
    await admin.query(`alter system set ${setting}`);
  }
  await admin.query('select pg_reload_conf()');
  await expect.poll(() => show('ssl')).toBe('on');
  const { port, username: user, password, pathname } = new URL(server.url);
  const login = { user, password, database: pathname.slice(1) };
  return { type: 'postgres', host: '127.0.0.1', port, ...login, ca: join(home, 'ca.pem') };
}

test('Postgres is reached over TLS, and its certificate is checked', async () => {
  const db = await startSecurePostgres();
  const sql = 'select ssl from pg_stat_ssl where pid = pg_backend_pid()';
  expect(await query(db, sql)).toEqual([[true]]);
  expect(await query({ ...db, tls: false }, sql)).toEqual([[false]]);
  await expect(query({ ...db, ca: '', tls: true }, sql)).rejects.toThrow(UNTRUSTED);
  await expect(query({ ...db, host: 'localhost' }, sql)).rejects.toThrow(WRONG_NAME);
});

test('MariaDB is reached over TLS by its address, and its certificate is checked', async () => {
  const db = { ...mysql, ca: cluster.MYSQL_CA };
  const sql = "show status like 'Ssl_version'";
  expect(await query(db, sql)).toEqual([['Ssl_version', expect.stringMatching(/^TLS/)]]);
  await expect(query({ ...mysql, tls: true }, sql)).rejects.toThrow(UNTRUSTED);
  await expect(query({ ...db, host: 'localhost' }, sql)).rejects.toThrow(WRONG_NAME);
});

test('Cassandra is reached over TLS by its name, and its certificate is checked', async () => {
  // The driver would ask a name server before the machine's own list of hosts.
  for (const ask of ['resolve4', 'resolve6']) {
    const spy = vi.spyOn(dns, ask).mockImplementation((_, done) => done(null, []));
    onTestFinished(() => spy.mockRestore());
  }
  const tryWith = (settings) =>
    cassandraConnection.test(cassandraConnection.config.parse(settings), {
      signal: new AbortController().signal,
    });
  const { hosts } = cassandra;
  const ca = cluster.CASSANDRA_CA;
  expect(await tryWith({ hosts: hosts.replace('127.0.0.1', 'localhost'), ca })).toMatch('answered');
  await expect(tryWith({ hosts, tls: true })).rejects.toThrow(UNTRUSTED);
  await expect(tryWith({ hosts, ca })).rejects.toThrow(WRONG_NAME);
});
