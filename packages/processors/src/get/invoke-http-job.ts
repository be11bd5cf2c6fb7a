import { json } from 'node:stream/consumers';
import {
  connectionField,
  durationSchema,
  type Outcome,
  SettingError,
  toMillis,
  UserError,
  valueAt,
} from '@headrace/flow';
import { z } from 'zod';
import { httpConnection } from '../connections/http.ts';
import { type HttpClient, linkFrom, openHttpClient } from '../http/client.ts';
import { download } from '../http/download.ts';
import { decodedBody, type Reply, reasonOf } from '../http/reply.ts';
import {
  bodyField,
  buildRequest,
  describeUrl,
  type HttpRequest,
  urlField,
} from '../http/request.ts';
import { defineProcessor, type RunContext } from '../processor.ts';

const GONE = [404, 410];

const path = (description: string): z.ZodString => z.string().min(1).meta({ description });
const states = (description: string): z.ZodArray<z.ZodString> =>
  z.array(z.string().min(1)).min(1).meta({ description });
const jobUrl = urlField.meta({
  ...urlField.meta(),
  description: "Its path, with `{id}` for the job's id.",
});

const settings = z.strictObject({
  connection: connectionField(httpConnection.name).meta({
    description: 'Supplies the server, headers and authentication.',
  }),
  url: urlField.meta({ ...urlField.meta(), description: 'Where to POST the job.' }),
  body: bodyField,
  id: path("The path to the job's id in the reply."),
  poll: z
    .strictObject({
      url: jobUrl,
      state: path("The path to the job's state in the reply."),
      done: states('The states of a job that has succeeded.'),
      failed: states('Those of one that never will. In any other, it is waited for.'),
      every: durationSchema.default('2m').meta({
        description: 'The longest wait between looks. The first waits are shorter.',
      }),
    })
    .meta({ description: "How to follow the job. The node's `timeout` says when to give up." }),
  result: z
    .strictObject({
      url: jobUrl,
      link: path(
        "The path to the file's address in the reply, unless the reply is the file.",
      ).optional(),
      size: path("The path to the file's size in bytes, which the download must match.").optional(),
    })
    .meta({ description: "How to fetch the job's file." }),
});

type Settings = z.infer<typeof settings>;
type Memo = { id: string; looks: number };

export const invokeHttpJob = defineProcessor({
  name: 'InvokeHTTPJob',
  description:
    'Submits a job to a web API, waits without holding a worker, and downloads its file.',
  category: 'Get',
  aliases: ['Submit, poll and download', 'CDS', 'Export API'],
  settings,
  example: {
    connection: 'shop',
    url: '/exports',
    body: { day: '{{ date }}' },
    id: 'id',
    poll: { url: '/exports/{id}', state: 'status', done: ['ready'], failed: ['failed'] },
    result: { url: '/exports/{id}/file' },
  },
  input: null,
  outputs: { out: 'files' },
  hasSideEffects: () => true,
  summary: ({ connection }) => `A job on ${connection}`,

  async run(context) {
    const { settings, signal, log } = context;
    const connection = await context.connection(httpConnection, settings.connection);
    const client = await openHttpClient({ signal, log, maxWaitMillis: 300_000 });
    const requestFor = (method: string, url: string, body?: unknown): HttpRequest =>
      buildRequest({ method, url, body }, connection);
    return takeTurn({ ...context, client, requestFor }).finally(client.close);
  },
});

interface Turn extends RunContext<Settings> {
  client: HttpClient;
  requestFor(method: string, url: string, body?: unknown): HttpRequest;
}

/** The job outlives an attempt. Another is submitted only once this one has failed or gone. */
async function takeTurn(turn: Turn): Promise<Outcome> {
  const { settings, memo, client, log } = turn;
  const { id, looks } = (memo.value as Memo | undefined) ?? (await submit(turn));
  const requestAt = (url: string): HttpRequest =>
    turn.requestFor('GET', url.replaceAll('{id}', encodeURIComponent(id)));

  async function giveUp(how: string): Promise<never> {
    await memo.save(null);
    throw new UserError(`job ${id} ${how}`);
  }
  async function get(request: HttpRequest): Promise<Reply> {
    const reply = await client.send({ ...request, expected: GONE });
    return GONE.includes(reply.status) ? giveUp(`is gone: ${await reasonOf(reply)}`) : reply;
  }

  const { poll, result } = settings;
  const state = (await readerOf(await get(requestAt(poll.url))))(poll.state, 'poll', 'state');
  if (poll.failed.includes(state)) {
    const why = await client.send(requestAt(result.url)).then(reasonOf, (error) => error.message);
    return giveUp(`is ${state}: ${why}`);
  }
  if (!poll.done.includes(state)) {
    await memo.save({ id, looks: looks + 1 });
    const millis = Math.min(1000 * 1.5 ** looks, toMillis(poll.every));
    return { pause: { millis, reason: `Job ${id} is ${state}` } };
  }

  const request = requestAt(result.url);
  let reply = await get(request);
  let size: string | undefined;
  if (result.link) {
    const read = await readerOf(reply);
    size = result.size && read(result.size, 'result', 'size');
    reply = await get({ ...request, url: linkFrom(reply, read(result.link, 'result', 'link')) });
  }
  const options = { dir: turn.workDir, maxBytes: Number.POSITIVE_INFINITY, signal: turn.signal };
  const { file } = await download(reply, options);
  if (size !== undefined && file.bytes !== Number(size)) {
    throw new UserError(
      `${describeUrl(reply.url)} sent ${file.bytes} of ${size} bytes. Run it again.`,
    );
  }
  log.info(`Downloaded ${file.name}, ${file.bytes.toLocaleString('en-US')} bytes`);
  return { outputs: { out: { kind: 'files', files: [file] } }, result: { job: id } };
}

async function submit({
  settings,
  client,
  requestFor,
  memo,
  log,
  assertCurrent,
}: Turn): Promise<Memo> {
  await assertCurrent();
  const reply = await client.send(requestFor('POST', settings.url, settings.body));
  const id = (await readerOf(reply))(settings.id, 'id');
  await memo.save({ id, looks: 0 });
  log.info(`Submitted job ${id}`);
  return { id, looks: 0 };
}

/** Gives a way to read the value, as text, at a path that a setting names. */
async function readerOf(reply: Reply): Promise<(path: string, ...setting: string[]) => string> {
  const source = `the reply from ${describeUrl(reply.url)}`;
  const document = await json(decodedBody(reply)).catch(() => {
    throw new UserError(`${source} is not JSON`);
  });
  return (path, ...setting) => {
    const value = valueAt(document, path.split('.'));
    if (typeof value === 'string' || Number.isSafeInteger(value)) return String(value);
    throw new SettingError(setting, `${source} has no text or whole number at "${path}"`);
  };
}
