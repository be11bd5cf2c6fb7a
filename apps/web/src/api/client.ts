import type { ErrorReply } from '@headrace/server/api';

/** The API's refusal, or with status 0 its silence. The message is written for the user. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
    /** For a mistake in SQL: where in that text it starts. */
    readonly offset?: number,
  ) {
    super(message);
  }
}

export function hasStatus(error: unknown, status: number): boolean {
  return error instanceof ApiError && error.status === status;
}

/** A tag for paths, which keeps each value to one segment: path`/runs/${id}`. */
export function path(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw(parts, ...values.map(encodeURIComponent));
}

async function answerTo(url: string, init: RequestInit): Promise<Response> {
  // Logging in is the one thing outside /api, where every route needs a login.
  const reply = await fetch(url.startsWith('/auth/') ? url : `/api${url}`, init).catch(() => {
    throw new ApiError('Headrace does not answer. Check that its server is still running.', 0);
  });
  if (reply.ok) return reply;
  // A proxy in front of Headrace may answer with a page of its own.
  const { error }: Partial<ErrorReply> = await reply.json().catch(() => ({}));
  const message = error?.message ?? `The server answered ${reply.status}.`;
  throw new ApiError(message, reply.status, error?.offset);
}

async function request<T>(url: string, init: RequestInit): Promise<T> {
  const reply = await answerTo(url, init);
  return (reply.status === 204 ? undefined : await reply.json()) as T;
}

export async function fetchFile(url: string, body: object, signal: AbortSignal): Promise<Blob> {
  const headers = { 'content-type': 'application/json' };
  const init = { method: 'POST', headers, body: JSON.stringify(body), signal };
  return (await answerTo(url, init)).blob();
}

export function upload<T>(url: string, body: Blob): Promise<T> {
  const headers = { 'content-type': 'application/octet-stream' };
  return request(url, { method: 'PUT', headers, body });
}

export function get<T>(
  url: string,
  query: Record<string, string | number | null | undefined> = {},
  signal?: AbortSignal,
): Promise<T> {
  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined && value !== null) search.set(name, String(value));
  }
  return request(search.size > 0 ? `${url}?${search}` : url, { signal });
}

export function send<T>(
  method: 'POST' | 'PUT' | 'DELETE',
  url: string,
  body = {},
  signal?: AbortSignal,
): Promise<T> {
  const headers = { 'content-type': 'application/json' };
  return request(url, { method, headers, body: JSON.stringify(body), signal });
}
