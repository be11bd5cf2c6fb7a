import { readFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { PermanentError } from '@headrace/flow';
import { describe, expect, test } from 'vitest';
import { invokeHttp } from '../../src/get/invoke-http.ts';
import { serve } from '../http-server.ts';
import { createRunner } from '../runner.ts';

const JSON_TYPE = { 'content-type': 'application/json' };

async function invoke(settings, options = {}) {
  const done = await (await createRunner()).run(invokeHttp, settings, options);
  const { files } = done.outputs.out;
  const bodies = await Promise.all(files.map((file) => readFile(file.path, 'utf8')));
  return { ...done, files, bodies };
}

const failure = (settings, options = {}) =>
  invoke(settings, options).then(
    () => expect.unreachable(),
    (error) => ({ message: error.message, permanent: error instanceof PermanentError }),
  );

describe('requests', () => {
  test('keeps the reply as a file, and query values as values', async () => {
    const { url, requests } = await serve(() => [1]);
    const query = { $where: "a = 'x&y=z#'", id: [1, 2] };
    const done = await invoke({ url: `${url}/orders?v=2`, query });
    expect([...requests[0].url.searchParams].join(' ')).toBe("v,2 $where,a = 'x&y=z#' id,1 id,2");
    expect(done).toMatchObject({
      bodies: ['[1]'],
      files: [{ name: 'orders.json', bytes: 3, contentType: 'application/json' }],
      result: { statusCode: 200, pages: 1 },
    });
  });

  test('extends a connection, leaving out empty headers', async () => {
    const { url, requests } = await serve(() => ({}));
    const headers = { 'X-Token': '', 'X-Team': 'a', 'X-Kept': 1 };
    const connections = { api: { type: 'http', url: `${url}/v1`, headers } };
    await invoke({ connection: 'api', url: '/rows', headers: { 'x-team': 'b' } }, { connections });
    expect(requests[0].url.pathname).toBe('/v1/rows');
    expect(requests[0].headers).toMatchObject({ 'x-team': 'b', 'x-kept': '1' });
    expect(requests[0].headers).not.toHaveProperty('x-token');
  });

  test.each([
    [{ type: 'basic', username: 'a', password: 'b' }, { authorization: 'Basic YTpi' }, ''],
    [{ type: 'bearer', token: 't' }, { authorization: 'Bearer t' }, ''],
    [{ type: 'api-key', key: 'k' }, { 'x-api-key': 'k' }, ''],
    [{ type: 'api-key', key: 'k', name: 'key', in: 'query' }, {}, '?key=k'],
  ])('logs in with %o', async (auth, headers, search) => {
    const { url, requests } = await serve(() => ({}));
    await invoke({ url, auth });
    expect(requests[0]).toMatchObject({ headers, url: { search } });
  });

  test('posts a map as JSON, once, even when the answer is 202', async () => {
    const { url, requests } = await serve((_, response) => response.writeHead(202).end());
    await invoke({ url, method: 'POST', body: { note: 'a "b"' } });
    expect(requests).toMatchObject([{ body: '{"note":"a \\"b\\""}', headers: JSON_TYPE }]);
  });

  test('refuses a bad address or header before sending anything', async () => {
    const [home, other] = [await serve(() => ({})), await serve(() => ({}))];
    const connections = { api: { type: 'http', url: home.url } };
    const errors = [
      await failure({ url: '/rows' }),
      await failure({ url: home.url, headers: { note: 'a\r\nb: c' } }),
      await failure({ url: other.url, connection: 'api' }, { connections }),
    ];
    expect(errors.map((error) => error.permanent && error.message).join('\n')).toMatch(
      /not a web address.*\n.*line break.*\n.*not the connection's server/,
    );
    expect([...home.requests, ...other.requests]).toEqual([]);
  });

  test('only GET and HEAD are free of side effects', () => {
    const has = (method) =>
      invokeHttp.hasSideEffects(invokeHttp.settings.parse({ url: '/', method }));
    expect(['GET', 'HEAD', 'POST', 'DELETE'].map(has)).toEqual([false, false, true, true]);
  });
});

describe('replies', () => {
  test('waits out 202, 429 and 503', async () => {
    const { url } = await serve((_, response, count) =>
      count > 3 ? [1] : response.writeHead([202, 429, 503][count - 1]).end('[]'),
    );
    expect((await invoke({ url })).bodies).toEqual(['[1]']);
  });

  test.each(['3600', new Date(Date.now() + 3_600_000).toUTCString()])(
    'does not ask again sooner than Retry-After: %s',
    async (wait) => {
      const { url, requests } = await serve((_, response) =>
        response.writeHead(429, { 'retry-after': wait }).end(),
      );
      expect(await failure({ url })).toEqual({
        message: expect.stringMatching(/429.*Waiting (1h|5\dm).*limits.wait/),
        permanent: false,
      });
      expect(requests).toHaveLength(1);
    },
  );

  test.each([
    [400, '{"error":true,"reason":"No such day"}', '400 Bad Request: No such day.', true],
    [403, '{"error":{"message":"Expired"}}', 'Expired. Check the credentials', true],
    [500, 'out of\ndisk', '500 Internal Server Error: out of disk.', false],
  ])("fails on %i with the server's reason", async (status, body, message, permanent) => {
    const { url } = await serve((_, response) => response.writeHead(status).end(body));
    expect(await failure({ url })).toEqual({
      message: expect.stringContaining(message),
      permanent,
    });
  });

  test('unpacks gzip, and limits the unpacked size', async () => {
    const { url } = await serve((_, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('a'.repeat(2e6))),
    );
    expect((await invoke({ url })).files[0].bytes).toBe(2e6);
    expect((await failure({ url, limits: { megabytes: 1 } })).message).toMatch('limits.megabytes');
  });

  test.each([
    ['a dropped connection', (it) => it.write('a,b\n', () => it.destroy())],
    ['half of the JSON', (it) => it.writeHead(200, JSON_TYPE).end('[{"a":1},{"a":"]')],
    ['no JSON at all', (it) => it.writeHead(200, JSON_TYPE).end()],
    [
      'half of the gzip',
      (it) => it.setHeader('content-encoding', 'gzip').end(gzipSync('abc').subarray(0, 14)),
    ],
  ])('fails, for a retry, on %s', async (_, send) => {
    const { url } = await serve((_, response) => void send(response));
    expect(await failure({ url })).toEqual({
      message: expect.stringContaining('broke off'),
      permanent: false,
    });
  });
});

describe('paging', () => {
  test('by offset gets every record from a server that caps its pages', async () => {
    const { url } = await serve(({ url }) => ({
      data: { rows: [1, 2, 3, 4, 5].slice(Number(url.searchParams.get('skip'))).slice(0, 2) },
    }));
    const paging = { type: 'offset', param: 'skip', records: 'data.rows' };
    const done = await invoke({ url, query: { limit: 100 }, paging });
    expect(done.bodies.flatMap((body) => JSON.parse(body).data.rows)).toEqual([1, 2, 3, 4, 5]);
    expect(done.files.map((file) => file.name).at(-1)).toBe('reply-0003.json');
    expect(done.rows).toBe(5);
  });

  test('by cursor keeps every digit of a number', async () => {
    const { url, requests } = await serve((_, response, count) =>
      response.end(count === 1 ? '{"meta":{"next":9007199254740993}}' : '{"meta":{"next":null}}'),
    );
    await invoke({ url, paging: { type: 'cursor', path: 'meta.next', param: 'after' } });
    expect(requests.map((it) => it.url.search)).toEqual(['', '?after=9007199254740993']);
  });

  test.each([
    [{ meta: { next: null } }, []],
    [{ meta: { nextCursor: 'abc' } }, [expect.stringContaining('no cursor at "meta.next"')]],
  ])('by cursor warns only if the first page lacks the path: %j', async (reply, warnings) => {
    const { url } = await serve(() => reply);
    const runner = await createRunner();
    await runner.run(invokeHttp, { url, paging: { type: 'cursor', path: 'meta.next' } });
    expect(runner.warnings).toEqual(warnings);
  });

  test('by Link header follows only "next"', async () => {
    const { url } = await serve(({ url }, response, count) => {
      const next = count < 3 ? `, </p?ids=${count},0>; rel="next"` : '';
      response.setHeader('link', `</first>; rel=prev${next}`).end(url.search);
    });
    const done = await invoke({ url, paging: { type: 'link' } });
    expect(done.bodies).toEqual(['', '?ids=1,0', '?ids=2,0']);
  });

  test.each([
    ['ignores the offset', () => [1], { type: 'offset' }, 'repeats a page'],
    ['is not a list', () => ({ rows: [1] }), { type: 'offset' }, 'paging.records'],
    ['loops', () => ({ next: '/a' }), { type: 'cursor', path: 'next' }, 'repeats a page'],
    ['never ends', (_, __, count) => [count], { type: 'offset' }, 'limits.pages'],
  ])('fails when the API %s', async (_, handle, paging, message) => {
    const { url } = await serve(handle);
    expect(await failure({ url, paging, limits: { pages: 5 } })).toEqual({
      message: expect.stringContaining(message),
      permanent: true,
    });
  });
});

describe('credentials', () => {
  const secrets = {
    headers: { 'x-token': 'hush' },
    auth: { type: 'api-key', in: 'query', name: 'key', key: 'hush' },
  };

  test.each([
    ['a redirect', (it, to) => it.writeHead(302, { location: to }).end()],
    ['a next link', (it, to) => it.writeHead(200, { link: `<${to}>; rel=next` }).end()],
  ])('follow %s only within their origin', async (_, pointTo) => {
    const other = await serve(() => ({}));
    const home = await serve(({ url }, response, count) =>
      pointTo(response, count === 1 ? '/moved' : `${other.url}/${url.search}`),
    );
    await invoke({ url: home.url, ...secrets, paging: { type: 'link' } });
    expect(home.requests[1]).toMatchObject({
      headers: secrets.headers,
      url: { search: '?key=hush' },
    });
    expect(other.requests).toHaveLength(1);
    expect(JSON.stringify(other.requests)).not.toContain('hush');
  });

  test('in a body are not sent on to another origin', async () => {
    const other = await serve(() => ({}));
    const home = await serve((_, response) =>
      response.writeHead(307, { location: other.url }).end(),
    );
    expect((await failure({ url: home.url, method: 'PUT', body: 'hush' })).permanent).toBe(true);
    expect(other.requests).toEqual([]);
  });
});
