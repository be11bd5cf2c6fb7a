/** The API's refusal, or with status 0 its silence. The message is written for the user. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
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

async function request<T>(url: string, init: RequestInit): Promise<T> {
  // Logging in is the one thing outside /api, where every route needs a login.
  const reply = await fetch(url.startsWith('/auth/') ? url : `/api${url}`, init).catch(() => {
    throw new ApiError('Headrace does not answer. Check that its server is still running.', 0);
  });
  if (reply.ok) return (reply.status === 204 ? undefined : await reply.json()) as T;
  // A proxy in front of Headrace may answer with a page of its own.
  const body: { error?: { message?: string } } = await reply.json().catch(() => ({}));
  throw new ApiError(body.error?.message ?? `The server answered ${reply.status}.`, reply.status);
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
