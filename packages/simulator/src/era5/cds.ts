import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { json } from 'node:stream/consumers';
import { DAY } from '../time.ts';
import type { Low } from './atmosphere.ts';
import { axesOf, fulfil, type Order, SHORT_NAMES } from './order.ts';

export const CDS_PATH = '/api/retrieve/v1';
export const CDS_KEY = 'a-simulated-key';

const DATASET = 'reanalysis-era5-single-levels';
const LAG_DAYS = 5;
const MOST_VALUES = 20_000_000;
const KEPT_JOBS = 16;

/** `failed` and `expired` strike a job, `short` its first download, and `licence` its submission. */
export type CdsFault = 'failed' | 'expired' | 'short' | 'licence';

interface Job {
  looks: number;
  fault: CdsFault | undefined;
  /** The file, or why there is none. */
  result: Promise<Buffer | string>;
}

type Answer = [status: number, body: object | Buffer];

export interface Cds {
  faults: CdsFault[];
  /** How many jobs it has taken. */
  submitted: number;
  answer(request: IncomingMessage, url: URL): Promise<Answer>;
}

/** A stand-in for the Climate Data Store's jobs, with simulated ERA5 grids. */
export function climateDataStore(
  seed: number,
  now: () => number,
  lowsAt: (millis: number) => Low[],
): Cds {
  const jobs = new Map<string, Job>();
  const cds: Cds = { faults: [], submitted: 0, answer };

  async function submit(request: IncomingMessage, base: string): Promise<Answer> {
    const { inputs } = (await json(request)) as { inputs: Order };
    const lists = [inputs?.variable, inputs?.year, inputs?.month, inputs?.day, inputs?.time];
    const isValid =
      [...lists, inputs?.area].every(Array.isArray) && inputs.area.every(Number.isFinite);
    if (!isValid || !inputs.variable.every((it) => it in SHORT_NAMES)) {
      return [400, { title: 'invalid request' }];
    }
    const fault = cds.faults.shift();
    if (fault === 'licence') return [403, { title: 'required licences not accepted' }];
    const { times, latitudes, longitudes } = axesOf(inputs);
    if (
      times.length * latitudes.length * longitudes.length * inputs.variable.length >
      MOST_VALUES
    ) {
      return [403, { title: 'cost limits exceeded', detail: 'Your request is too large' }];
    }
    const isEarly = times.some((time) => !(time < now() - LAG_DAYS * DAY));
    const why = isEarly ? 'None of the data is available yet' : fault === 'failed' && 'Out of luck';
    const jobID = randomUUID();
    jobs.set(jobID, {
      looks: 0,
      fault,
      result: why ? Promise.resolve(why) : fulfil(inputs, seed, lowsAt),
    });
    for (const old of [...jobs.keys()].slice(0, -KEPT_JOBS)) jobs.delete(old);
    cds.submitted++;
    return [
      201,
      { jobID, status: 'accepted', links: [{ rel: 'monitor', href: `${base}/jobs/${jobID}` }] },
    ];
  }

  async function answer(request: IncomingMessage, url: URL): Promise<Answer> {
    const base = url.origin + CDS_PATH;
    const [kind, id = '', part] = url.pathname.slice(CDS_PATH.length + 1).split('/');
    if (kind !== 'files' && request.headers['private-token'] !== CDS_KEY) {
      return [401, { title: 'permission denied', detail: 'authentication required' }];
    }
    if (request.method === 'POST' && kind === 'processes' && id === DATASET)
      return submit(request, base);
    const job = jobs.get(id);
    if (!job) return [404, { title: 'job not found' }];
    if (kind === 'jobs' && !part && job.looks++ === 0)
      return [200, { jobID: id, status: 'running' }];
    const result = await job.result;
    const hasFailed = typeof result === 'string';
    if (kind === 'jobs' && !part)
      return [200, { jobID: id, status: hasFailed ? 'failed' : 'successful' }];
    if (hasFailed) return [400, { title: 'The job has failed', traceback: result }];
    if (job.fault === 'expired') return [404, { title: 'results expired' }];
    if (kind === 'jobs') {
      return [
        200,
        { asset: { value: { href: `${base}/files/${id}`, 'file:size': result.length } } },
      ];
    }
    const isShort = job.fault === 'short';
    job.fault = undefined;
    return [200, isShort ? result.subarray(0, 1000) : result];
  }

  return cds;
}
