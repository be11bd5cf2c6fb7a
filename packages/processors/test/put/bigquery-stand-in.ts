import { generateKeyPairSync, verify } from 'node:crypto';
import { serve } from '../http-server.ts';

const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });

/**
 * A stand-in for BigQuery's load jobs and Google's token endpoint. As there, a load appends unless
 * told otherwise, an id is taken for good, a job is found only in its location, and a failed job is
 * `DONE` too. A table is the list of files that it holds.
 */
export async function bigQueryStandIn() {
  const [jobs, uploads, tables] = [new Map(), [], {}];
  /** `lost` drops the reply to an upload. Any other is the reason for which the job fails. */
  const faults = [];

  function finish({ jobReference, configuration: { load } }, bytes, response) {
    if (jobs.has(jobReference.jobId)) return refuse(response, 409, 'Already Exists');
    const fault = faults.shift();
    const isParquet = load.sourceFormat === 'PARQUET' && bytes.toString('latin1', 0, 4) === 'PAR1';
    const reason = isParquet ? fault !== 'lost' && fault : 'invalid';
    const { datasetId, tableId } = load.destinationTable;
    const name = `${datasetId}.${tableId}`;
    const kept = load.writeDisposition === 'WRITE_TRUNCATE' ? [] : (tables[name] ?? []);
    if (!reason) tables[name] = [...kept, bytes];
    const errorResult = reason ? { reason, message: `The load met ${reason}` } : undefined;
    jobs.set(jobReference.jobId, { ...jobReference, errorResult, looks: 0 });
    return fault === 'lost' ? response.destroy() : { status: { state: 'PENDING' } };
  }

  const { url } = await serve(({ method, url, headers, body, bytes }, response) => {
    if (url.pathname === '/token') {
      const [head, claim, signature] = new URLSearchParams(body).get('assertion').split('.');
      const isSigned = verify(
        'sha256',
        Buffer.from(`${head}.${claim}`),
        publicKey,
        Buffer.from(signature, 'base64url'),
      );
      return isSigned ? { access_token: 'granted' } : refuse(response, 400, 'Invalid JWT');
    }
    if (headers.authorization !== 'Bearer granted') return refuse(response, 401, 'Log in');
    if (url.pathname.endsWith('/datasets')) return {};
    if (method === 'POST') {
      response.setHeader('location', `${url.href}&upload_id=${uploads.push(JSON.parse(body)) - 1}`);
      return {};
    }
    if (method === 'PUT')
      return finish(uploads[url.searchParams.get('upload_id')], bytes, response);
    const job = jobs.get(url.pathname.split('/').at(-1));
    if (job?.location !== url.searchParams.get('location'))
      return refuse(response, 404, 'Not found');
    return {
      status:
        job.looks++ === 0 ? { state: 'RUNNING' } : { state: 'DONE', errorResult: job.errorResult },
    };
  });

  const key = {
    client_email: 'loader@example.test',
    private_key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
    token_uri: `${url}/token`,
  };
  const connection = {
    type: 'bigquery',
    project: 'p',
    location: 'EU',
    url,
    credentials: JSON.stringify(key),
  };
  return { connection, tables, faults };
}

function refuse(response, code, message) {
  response.statusCode = code;
  return { error: { code, message } };
}
