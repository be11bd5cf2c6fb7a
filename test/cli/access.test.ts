import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { get, request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serve } from '../../packages/processors/test/http-server.ts';
import { flowFile, shell } from '../support/flows.ts';
import { apiClient, createProject } from '../support/project.ts';

const ROLES = ['viewer', 'operator', 'admin'];
const PASSWORD = 'a-planted-password';
const SECRET = 'planted/s3cret+value';
const PUBLIC_URL = 'https://headrace.example.com';

let project: Awaited<ReturnType<typeof createProject>>;
let server: Awaited<ReturnType<typeof project.serve>>;
const as = {};

const logIn = (name, password, headers = {}) =>
  fetch(`${server.url}/auth/login`, {
    method: 'POST',
    headers,
    body: JSON.stringify({ name, password }),
  });
const cookieOf = (reply) => reply.headers.get('set-cookie').split(';')[0];
const withCookie = (cookie, path, init = {}) =>
  fetch(`${server.url}/api${path}`, { ...init, headers: { cookie, ...init.headers } });

beforeAll(async () => {
  const config = 'version: 1\nallowPaths: [exports]\n';
  project = await createProject({
    files: { 'headrace.yaml': config, 'in/a.csv': 'a\n1\n', '.env': 'x' },
    env: { HEADRACE_URL: PUBLIC_URL },
  });
  server = await project.serve();
  for (const role of ROLES) {
    await server.post('/users', { name: role, role, password: PASSWORD });
    const made = await withCookie(cookieOf(await logIn(role, PASSWORD)), '/tokens', {
      method: 'POST',
      body: '{"name":"t"}',
    });
    const { id, token } = await made.json();
    as[role] = { ...apiClient(server.url, token), id, token };
  }
});
afterAll(() => project.close());

/** Written out again here, so that a slip in the server's own table shows. */
function roleNeeded(method, path) {
  if (method === 'GET')
    return /^\/api\/(secrets|users|sql-connections|audit|connections\/\{name\})$/.test(path)
      ? 'admin'
      : 'viewer';
  if (/\/plan$|^\/api\/(tokens|account|query$|query\/download)/.test(path)) return 'viewer';
  const operates = /\/(runs|cancel|retry|undo|restore|backfills|pause|resume)$/;
  return operates.test(path) ? 'operator' : 'admin';
}

test('every route asks for a login, and for its role', async () => {
  const { paths } = await (await fetch(`${server.url}/api/openapi.json`)).json();
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((it) => [it.toUpperCase(), path]),
  );
  expect(routes.length).toBeGreaterThan(60);
  const [found, wanted] = [[], []];
  for (const [method, path] of routes.filter(([, it]) => it !== '/healthz')) {
    for (const role of [undefined, ...ROLES]) {
      const headers = role ? { authorization: `Bearer ${as[role].token}` } : {};
      const reply = await fetch(server.url + path.replace(/\{.*?\}/g, 'nothing'), {
        method,
        headers,
      });
      await reply.body?.cancel();
      const mayNot = ROLES.indexOf(role) < ROLES.indexOf(roleNeeded(method, path));
      const status = [401, 403, 500].includes(reply.status) ? reply.status : 'let in';
      found.push(`${method} ${path} ${role} ${status}`);
      wanted.push(
        `${method} ${path} ${role} ${!role || path.startsWith('/hooks') ? 401 : mayNot ? 403 : 'let in'}`,
      );
    }
  }
  expect(found).toEqual(wanted);
});

test('an upload lands only among data files, and replaces one only when told to', async () => {
  const put = async (path, body, query = '') => {
    const headers = {
      authorization: `Bearer ${as.admin.token}`,
      'content-type': 'application/json',
    };
    const url = `${server.url}/api/files/${encodeURIComponent(path)}${query}`;
    return (await fetch(url, { method: 'PUT', headers, body })).status;
  };
  const [path, large] = [`up/${'long name '.repeat(12)}.bin`, Buffer.alloc(9 * 2 ** 20, 0xff)];
  expect([await put(path, 'one'), await put(path, 'two')]).toEqual([201, 409]);
  expect(await put(path, large, '?replace=true')).toBe(201);
  expect(readFileSync(join(project.dir, path)).equals(large)).toBe(true);
  const refused = ['../out.csv', '.env', 'a.flow.yaml', 'headrace.yaml', 'up', 'in/a.csv/b'];
  expect(await Promise.all(refused.map((it) => put(it, 'x', '?replace=true')))).toEqual([
    403, 403, 400, 400, 400, 400,
  ]);
  expect(readdirSync(join(project.dir, 'up'))).toHaveLength(1);
});

test('a revoked token, a changed role and a changed password hold at once, and are audited', async () => {
  await server.post('/users', { name: 'ada', role: 'admin', password: PASSWORD });
  const cookie = cookieOf(await logIn('Ada', PASSWORD));
  const { id, token } = await (
    await withCookie(cookie, '/tokens', { method: 'POST', body: '{"name":"ci"}' })
  ).json();
  const script = apiClient(server.url, token);
  expect((await script.request('POST', '/tokens', { name: 'another' })).status).toBe(403);
  expect((await as.viewer.request('DELETE', `/tokens/${id}`)).status).toBe(404);
  await server.put('/users/ada', { role: 'viewer', password: `${PASSWORD}2` });
  expect([
    (await script.get('/session')).role,
    (await withCookie(cookie, '/session')).status,
  ]).toEqual(['viewer', 401]);
  await server.request('DELETE', `/tokens/${id}`);
  expect((await script.request('GET', '/session')).status).toBe(401);
  expect(
    (await server.get('/audit')).items
      .slice(0, 4)
      .map((it) => `${it.actor}: ${it.action} ${it.outcome}`),
  ).toEqual([
    '(owner): Revoke an API token done',
    "(owner): Change a user's role or password done",
    'viewer by token "t": Revoke an API token refused',
    'ada by token "ci": Create an API token refused',
  ]);
});

test('guessing is cut off, also when the guesses come together', async () => {
  const from = (address) => ({ 'x-forwarded-for': address });
  const guesses = await Promise.all(
    Array.from({ length: 14 }, () => logIn('viewer', 'wrong', from('192.0.2.1'))),
  );
  expect(guesses.filter((reply) => reply.status === 401).length).toBeLessThanOrEqual(10);
  expect((await logIn('viewer', PASSWORD, from('192.0.2.1'))).status).toBe(429);
  expect((await logIn('viewer', PASSWORD, from('192.0.2.2'))).status).toBe(204);
});

test('another site cannot use the cookie, and a TLS proxy can', async () => {
  const proxied = { origin: PUBLIC_URL, 'x-forwarded-proto': 'https' };
  const login = await logIn('admin', PASSWORD, proxied);
  expect(login.headers.get('set-cookie')).toMatch(/HttpOnly; Secure; SameSite=Lax/);
  expect(login.headers.get('content-security-policy')).toContain("default-src 'self'");
  const cookie = cookieOf(login);
  const query = async (headers) =>
    (await withCookie(cookie, '/query', { method: 'POST', headers, body: '{"sql":"select 1"}' }))
      .status;
  expect([
    await query(proxied),
    await query({ origin: 'https://other.example' }),
    await query({ 'sec-fetch-site': 'same-site' }),
  ]).toEqual([200, 403, 403]);
  const named = (host) =>
    new Promise((resolve) =>
      get(`${server.url}/api/flows`, { headers: { host, cookie } }, (it) =>
        resolve(it.resume().statusCode),
      ),
    );
  expect([await named('headrace.example.com'), await named('rebound.example')]).toEqual([200, 403]);
});

test("an operator's params stay values", async () => {
  symlinkSync('..', join(project.dir, 'in/up'));
  symlinkSync(import.meta.filename, join(project.dir, 'in/link.txt'));
  const command = (...args) => ({ use: 'ExecuteCommand', with: { command: args } });
  const flows = {
    read: { a: { use: 'GetFile', with: { path: '{{ params.v }}' } } },
    write: {
      rows: { use: 'QuerySQL', with: { sql: 'select $v as v' } },
      a: { use: 'PutFile', from: 'rows', with: { path: '{{ params.v }}', format: 'csv' } },
    },
    argument: { a: command('echo', '{{ params.v }}') },
    program: { a: command('{{ params.v }}') },
    flags: { a: command('bash', '-ceu', '--', 'echo {{ params.v }}') },
    chosen: { a: command('python3', '{{ params.v }}') },
    passed: { a: command('sh', '-c', 'echo "$0"', '{{ params.v }}') },
    script: { a: shell('echo {{ params.v }}') },
    host: { a: { use: 'InvokeHTTP', with: { url: 'http://127.0.0.1{{ params.v }}' } } },
    header: {
      a: {
        use: 'InvokeHTTP',
        with: { url: `${server.url}/healthz`, headers: { a: '{{ params.v }}' } },
      },
    },
  };
  for (const [id, nodes] of Object.entries(flows))
    project.write(`${id}.flow.yaml`, flowFile(id, nodes, { params: { v: {} } }));
  const outcome = async (flow, v, client = as.operator) =>
    (await client.finished(await client.post(`/flows/${flow}/runs`, { params: { v } }))).note ??
    'ran';
  const cases = [
    ['read', 'in/a.csv', /^ran$/],
    ['read', import.meta.filename, /outside the folders/],
    ['read', 'in/*.txt', /outside the folders/],
    ['read', 'in/up/headrace.yaml', /outside the folders/],
    ['read', '.env', /outside the folders/],
    ['read', '*/../../*', /cannot put ".."/],
    ['write', "exports/'); drop table a; --.csv", /^ran$/],
    ['write', 'read.flow.yaml', /outside the folders/],
    ['argument', '; touch made', /^ran$/],
    ['argument', '--version', /cannot become the option/],
    ['program', 'true', /cannot choose the program/],
    ['script', '; touch made', /cannot be part of a script/],
    ['flags', '; touch made', /cannot be part of a script/],
    ['chosen', 'made.py', /cannot be part of a script/],
    ['passed', '; touch made', /^ran$/],
    ['host', ':1/', /cannot choose the host/],
    ['header', 'a\r\nb: c', /header/],
  ];
  for (const [flow, v, expected] of cases)
    expect(await outcome(flow, v), `${flow} ${v}`).toMatch(expected);
  expect(readdirSync(project.dir)).not.toContain('made');
  expect(await outcome('read', import.meta.filename, as.admin)).toBe('ran');
  const [{ id }] = (await server.get('/runs?flow=read')).items;
  expect((await as.viewer.request('GET', `/runs/${id}/tasks/a/files/0`)).status).toBe(403);
});

test('a planted secret is in no reply, log, work file or database row', async () => {
  const setting = project.start(['secret', 'set', 'planted'], { input: `${SECRET}\n` });
  expect((await setting.exited).code).toBe(0);
  const echo = await serve(
    ({ headers, url }, response) =>
      void response.writeHead(400).end(`${headers.authorization} ${url}`),
  );
  const nodes = {
    call: {
      use: 'InvokeHTTP',
      with: {
        url: echo.url,
        query: { key: '{{ secrets.planted }}' },
        auth: { type: 'basic', username: 'u', password: '{{ secrets.planted }}' },
      },
    },
    say: {
      use: 'ExecuteCommand',
      with: { command: ['sh', '-c', 'echo "$S"; env'], env: { S: '{{ secrets.PLANTED }}' } },
    },
  };
  const source = flowFile('leaky', nodes);
  await server.post('/flows', { source });
  const run = await server.finished(await server.post('/flows/leaky/runs'));
  expect(echo.requests[0].url.searchParams.get('key')).toBe(SECRET);

  const replies = [
    run,
    await server.request('POST', '/drafts/preview', { source, files: {}, node: 'call' }),
    await server.post('/drafts/analysis', { source, files: {} }),
  ];
  for (const path of [
    '/secrets',
    '/audit',
    '/alerts',
    '/users',
    '/tokens',
    `/runs/${run.id}/attempts`,
  ])
    replies.push(await server.get(path));
  for (const node of Object.keys(nodes)) {
    for (const part of ['log', 'settings', 'result'])
      replies.push(await server.get(`/runs/${run.id}/tasks/${node}/${part}`));
  }
  // A backup holds every row of the record.
  expect((await project.cli('backup', join(project.dir, '.backup'))).code).toBe(0);
  const files = [project.dataDir, join(project.dir, '.backup')]
    .flatMap((dir) => readdirSync(dir, { recursive: true, withFileTypes: true }))
    .filter((it) => it.isFile());
  const everything = [
    JSON.stringify(replies),
    server.output.stderr,
    ...files.map((it) => readFileSync(join(it.parentPath, it.name), 'latin1')),
  ].join();
  expect(everything).toContain('***');
  for (const form of [
    SECRET,
    encodeURIComponent(SECRET),
    btoa(`u:${SECRET}`).slice(4, -4),
    PASSWORD,
    as.admin.token,
    project.env.HEADRACE_TOKEN,
  ]) {
    expect(everything.includes(form), form).toBe(false);
  }
});

test('what is over a limit is refused with its name', async () => {
  const refusal = async (source) =>
    (await server.request('POST', '/flows', { source })).body.error.message;
  const tooLarge = await new Promise((resolve) => {
    const headers = {
      authorization: `Bearer ${as.admin.token}`,
      'content-type': 'application/json',
      'content-length': 9e6,
    };
    request(`${server.url}/api/flows`, { method: 'POST', headers }, (it) =>
      resolve(it.resume().statusCode),
    )
      .on('error', () => {})
      .write('{');
  });
  expect(tooLarge).toBe(413);
  expect(await refusal('#'.repeat(3_000_000))).toContain('over the limit of 2000000');
  expect(await refusal(`a: ${'['.repeat(200_000)}`)).toContain('levels deep');
});
