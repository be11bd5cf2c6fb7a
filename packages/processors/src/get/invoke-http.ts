import { connectionField, durationSchema, toMillis } from '@headrace/flow';
import { z } from 'zod';
import { httpConnection } from '../connections/http.ts';
import { authSchema } from '../http/auth.ts';
import { openHttpClient } from '../http/client.ts';
import { downloadPages } from '../http/pages.ts';
import { pagingSchema } from '../http/paging.ts';
import {
  bodyField,
  buildRequest,
  headersSchema,
  hostOf,
  onlyReads,
  urlField,
} from '../http/request.ts';
import { defineProcessor } from '../processor.ts';
import { scalarSchema } from '../scalar.ts';

const limits = z.strictObject({
  pages: z.int().positive().default(10_000).meta({ description: 'The most pages to fetch.' }),
  megabytes: z.number().positive().default(50_000).meta({
    description: 'The most to download over all pages, once unpacked.',
  }),
  wait: durationSchema.default('5m').meta({
    description: 'How long a request may be put off by 202, 429 and 503 replies.',
  }),
});

const settings = z
  .strictObject({
    connection: connectionField(httpConnection.name).optional().meta({
      description: 'Supplies the server, headers and authentication.',
    }),
    url: urlField,
    method: z
      .enum(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'])
      .default('GET')
      .meta({ description: 'The HTTP method.' }),
    query: z
      .record(z.string(), z.union([scalarSchema, z.array(scalarSchema)]))
      .optional()
      .meta({ description: 'Query parameters, encoded for you. A list repeats its parameter.' }),
    headers: headersSchema.optional(),
    body: bodyField.meta({
      ...bodyField.meta(),
      onlyFor: { method: ['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'] },
    }),
    auth: authSchema.optional(),
    paging: pagingSchema.optional(),
    limits: limits.prefault({}).meta({
      description: 'Past one of these, the node fails.',
      advanced: true,
    }),
  })
  .refine(({ method, body }) => body === undefined || !onlyReads(method), {
    path: ['body'],
    error: 'GET and HEAD send no body. Set "method", for example to POST.',
  });

export const invokeHttp = defineProcessor({
  name: 'InvokeHTTP',
  description: 'Calls a web API, page by page, and keeps each reply as a file.',
  category: 'Get',
  aliases: ['REST API', 'Download', 'HTTP request'],
  settings,
  example: {
    url: 'https://api.example.com/orders',
    query: { day: '{{ date }}', limit: 1000 },
    auth: { type: 'bearer', token: '{{ secrets.shop_token }}' },
    paging: { type: 'offset', records: 'orders' },
  },
  input: null,
  outputs: { out: 'files' },
  hasSideEffects: ({ method }) => !onlyReads(method),
  summary: ({ method, connection, url }) => `${method} ${connection ?? hostOf(url)}`,

  async run(context) {
    const { settings, signal, log } = context;
    const connection = settings.connection
      ? await context.connection(httpConnection, settings.connection)
      : undefined;
    const request = buildRequest(settings, connection);
    if (!onlyReads(request.method)) await context.assertCurrent();

    const maxWaitMillis = toMillis(settings.limits.wait);
    const client = await openHttpClient({ signal, log, maxWaitMillis });
    const pages = await downloadPages(client, request, {
      paging: settings.paging,
      dir: context.workDir,
      sample: context.sample,
      maxPages: settings.limits.pages,
      maxBytes: settings.limits.megabytes * 1e6,
      signal,
      log,
      warn: context.warn,
    }).finally(client.close);

    const records = pages.reduce((sum, page) => sum + (page.records ?? 0), 0);
    return {
      outputs: { out: { kind: 'files', files: pages.map((page) => page.file) } },
      rows: settings.paging?.type === 'offset' ? records : undefined,
      result: { statusCode: pages.at(-1)?.reply.status ?? null, pages: pages.length },
    };
  },
});
