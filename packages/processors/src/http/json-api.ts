import { text } from 'node:stream/consumers';
import type { Scalar } from '../scalar.ts';
import type { Auth } from './auth.ts';
import { openHttpClient } from './client.ts';
import { decodedBody } from './reply.ts';
import { buildRequest } from './request.ts';

export const QUIET = { info() {}, warn() {}, error() {} };
const MAX_WAIT_MILLIS = 60_000;

export interface ApiCall {
  url: string;
  method?: string;
  headers?: Record<string, Scalar> | undefined;
  body?: Record<string, unknown> | string;
  auth?: Auth | undefined;
}

/** One request whose reply is small. */
export async function requestText(call: ApiCall, signal: AbortSignal): Promise<string> {
  const client = await openHttpClient({ signal, log: QUIET, maxWaitMillis: MAX_WAIT_MILLIS });
  try {
    return await text(decodedBody(await client.send(buildRequest({ method: 'GET', ...call }))));
  } finally {
    await client.close();
  }
}

export async function requestJson<T>(call: ApiCall, signal: AbortSignal): Promise<T> {
  return JSON.parse(await requestText(call, signal));
}
