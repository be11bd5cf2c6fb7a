import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import pg from 'pg';
import { expect, inject } from 'vitest';

const BIN = join(import.meta.dirname, '../../bin/headrace.js');
export const TOKEN = 'a-token-for-tests';

/** The built CLI as a child process. `exited` resolves to its exit code and all that it printed. */
export function spawnCli(args, { env = {}, cwd = undefined, input = '', bin = BIN } = {}) {
  const child = spawn(process.execPath, [bin, ...args], {
    cwd,
    env: { ...process.env, DATABASE_URL: '', REDIS_URL: '', ...env },
  });
  child.stdin.on('error', () => {}).end(input);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const exited = once(child, 'close').then(([code]) => ({ code, ...output }));
  return {
    child,
    output,
    exited,
    stop(signal = 'SIGINT') {
      child.kill(signal);
      return exited;
    },
    /** The match, once stdout has one. */
    printed: (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => pattern.test(output.stdout) && resolve(pattern.exec(output.stdout));
        child.stdout.on('data', look);
        exited.then(() => reject(new Error(`it exited first:\n${output.stderr}`)));
        look();
      }),
  };
}

export async function createDatabase() {
  const url = new URL(inject('databaseUrl'));
  const client = new pg.Client(url.href);
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await client.connect();
  await client.query(`create database ${name}`).finally(() => client.end());
  url.pathname = name;
  return url.href;
}

/**
 * A project in a temporary folder, with `files` by path or a shipped `example`. It uses the suite's
 * Postgres, which is quicker, unless `embedded` is set. Call `close` when done.
 */
export async function createProject({
  files = {},
  example = undefined,
  env = {},
  embedded = false,
} = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'headrace-test-'));
  const ownEnv = {
    HEADRACE_TOKEN: TOKEN,
    REDIS_URL: inject('redisUrl') ?? '',
    DATABASE_URL: embedded ? '' : await createDatabase(),
    ...env,
  };
  const started = [];

  const write = (path, content) => {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content, { mode: path.endsWith('.sh') ? 0o755 : 0o644 });
  };
  const start = (args, options = {}) => {
    const merged = { ...options, env: { ...ownEnv, ...options.env } };
    const process = spawnCli([...args, '--project', dir], merged);
    started.push(process);
    return process;
  };
  const cli = (...args) => start(args).exited;
  const json = async (...args) => {
    const { stdout, stderr } = await cli(...args);
    if (!stdout) throw new Error(stderr);
    return JSON.parse(stdout);
  };

  if (example) await spawnCli(['init', dir, '--example', example]).exited;
  else write('headrace.yaml', 'version: 1\n');
  for (const [path, content] of Object.entries(files)) write(path, content);

  return {
    dir,
    dataDir: join(dir, '.headrace'),
    env: ownEnv,
    write,
    read: (path) => readFileSync(join(dir, path), 'utf8'),
    start,
    cli,
    /** The finished run, whatever its status. */
    run: (flow, ...args) => json('run', flow, ...args, '--json'),
    query: (sql) => json('query', sql, '--format', 'json'),
    /** Runs a statement on the database that holds the record. */
    async sql(text) {
      const client = new pg.Client(ownEnv.DATABASE_URL);
      await client.connect();
      return client.query(text).finally(() => client.end());
    },
    async serve(...args) {
      const server = start(['serve', '--port', '0', ...args]);
      const [url] = await server.printed(/http:\/\/[\w.]+:\d+(?=[/\n])/);
      return { ...server, url, loginLink: `${url}/auth/link?token=${TOKEN}`, ...apiClient(url) };
    },
    async close() {
      await Promise.all(started.map((process) => process.stop()));
      rmSync(dir, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

export function apiClient(url, token = TOKEN) {
  const request = async (method, path, body) => {
    const reply = await fetch(`${url}/api${path}`, {
      method,
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      body: body === undefined ? undefined : JSON.stringify(body),
    });
    const text = await reply.text();
    const isJson = reply.headers.get('content-type')?.includes('json');
    return { status: reply.status, body: isJson ? JSON.parse(text) : text };
  };
  const body = async (...args) => {
    const reply = await request(...args);
    if (reply.status >= 400) throw new Error(`${reply.status} ${reply.body.error.message}`);
    return reply.body;
  };
  const get = (path) => body('GET', path);
  return {
    request,
    get,
    post: (path, content = undefined) => body('POST', path, content),
    put: (path, content) => body('PUT', path, content),
    async finished(run) {
      await expect.poll(async () => (await get(`/runs/${run.id}`)).finishedAt).not.toBeNull();
      return get(`/runs/${run.id}`);
    },
  };
}
