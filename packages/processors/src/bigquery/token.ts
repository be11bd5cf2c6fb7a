import { sign } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { PermanentError } from '@headrace/flow';
import { z } from 'zod';
import { requestJson } from '../http/json-api.ts';

const SCOPE = 'https://www.googleapis.com/auth/bigquery';
const GRANT = 'urn:ietf:params:oauth:grant-type:jwt-bearer';

const keySchema = z.object({
  client_email: z.string(),
  private_key: z.string(),
  token_uri: z.url(),
});

/** Trades a service account's key for a token that lasts an hour. */
export async function fetchToken(credentials: string, signal: AbortSignal): Promise<string> {
  const { url, assertion } = await signedClaim(credentials).catch(() => {
    // The cause is left out, as it could quote the key.
    throw new PermanentError('"credentials" is neither a service account\'s key nor a file of one');
  });
  const body = String(new URLSearchParams({ grant_type: GRANT, assertion }));
  const headers = { 'content-type': 'application/x-www-form-urlencoded' };
  const call = { url, method: 'POST', headers, body };
  return (await requestJson<{ access_token: string }>(call, signal)).access_token;
}

async function signedClaim(credentials: string): Promise<{ url: string; assertion: string }> {
  const text = /^\s*\{/.test(credentials) ? credentials : await readFile(credentials, 'utf8');
  const key = keySchema.parse(JSON.parse(text));
  const iat = Math.floor(Date.now() / 1000);
  const claim = { iss: key.client_email, scope: SCOPE, aud: key.token_uri, iat, exp: iat + 3600 };
  const signed = [{ alg: 'RS256', typ: 'JWT' }, claim]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  const signature = sign('sha256', Buffer.from(signed), key.private_key).toString('base64url');
  return { url: key.token_uri, assertion: `${signed}.${signature}` };
}
