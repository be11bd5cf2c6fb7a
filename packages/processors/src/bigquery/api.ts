import { json } from 'node:stream/consumers';
import type { FileRef } from '@headrace/flow';
import type { BigQueryConfig } from '../connections/bigquery.ts';
import { openHttpClient } from '../http/client.ts';
import { QUIET } from '../http/json-api.ts';
import { decodedBody, header, type Reply } from '../http/reply.ts';
import { buildRequest, type HttpRequest } from '../http/request.ts';
import { fetchToken } from './token.ts';

const TOKEN_MILLIS = 45 * 60_000;
const [NOT_FOUND, EXISTS] = [404, 409];

export interface Job {
  /** `DONE` is no success unless `errorResult` is absent. */
  status: { state: string; errorResult?: { reason: string; message: string } };
}

export interface BigQuery {
  listDatasets(): Promise<void>;
  findJob(id: string): Promise<Job | undefined>;
  /** Does nothing if there is a job with this id already. */
  startLoad(id: string, load: object, file: FileRef): Promise<void>;
}

export async function withBigQuery<T>(
  config: BigQueryConfig,
  signal: AbortSignal,
  work: (api: BigQuery) => Promise<T>,
): Promise<T> {
  const base = config.url || 'https://bigquery.googleapis.com';
  const project = `bigquery/v2/projects/${encodeURIComponent(config.project)}`;
  const location = config.location || 'US';
  const client = await openHttpClient({ signal, log: QUIET, maxWaitMillis: 300_000 });
  let login = { token: '', at: Number.NEGATIVE_INFINITY };

  async function send(
    settings: Parameters<typeof buildRequest>[0],
    more: Partial<HttpRequest> = {},
  ): Promise<Reply> {
    if (Date.now() - login.at > TOKEN_MILLIS) {
      login = { token: await fetchToken(config.credentials, signal), at: Date.now() };
    }
    const connection = { url: base, auth: { type: 'bearer', token: login.token } } as const;
    return client.send({ ...buildRequest(settings, connection), ...more });
  }

  const api: BigQuery = {
    async listDatasets() {
      await (await send({ method: 'GET', url: `${project}/datasets?maxResults=1` })).body.dump();
    },
    async findJob(id) {
      const request = { method: 'GET', url: `${project}/jobs/${id}`, query: { location } };
      const reply = await send(request, { expected: [NOT_FOUND] });
      const job = (await json(decodedBody(reply))) as Job;
      return reply.status === NOT_FOUND ? undefined : job;
    },
    async startLoad(jobId, load, file) {
      const jobReference = { projectId: config.project, jobId, location };
      const body = { jobReference, configuration: { load } };
      const url = `upload/${project}/jobs?uploadType=resumable`;
      const opened = await send({ method: 'POST', url, body }, { expected: [EXISTS] });
      await opened.body.dump();
      if (opened.status === EXISTS) return;
      const upload = { body: { type: 'application/octet-stream', file }, expected: [EXISTS] };
      await (await send({ method: 'PUT', url: header(opened, 'location') }, upload)).body.dump();
    },
  };
  return work(api).finally(client.close);
}
