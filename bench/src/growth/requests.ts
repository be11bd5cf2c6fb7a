import { text } from 'node:stream/consumers';
import { percentile, type Sample } from '../harness/compare.ts';
import { jsonClient } from '../harness/http.ts';
import type { Server } from '../harness/server.ts';
import { flowId } from './project.ts';
import { timed } from './usage.ts';

const REPEATS = 7;
const FLOW = flowId(5);

const READS = {
  'a page of flows': '/api/flows?limit=25',
  'find a flow': `/api/flows?limit=25&search=${FLOW}`,
  'all flows': '/api/flows',
  "a flow's runs": `/api/runs?flow=${FLOW}`,
  history: '/api/history',
  'failed runs': '/api/history?status=failed&limit=20',
  'runs of old dates': '/api/history?from=2020-10-01&to=2020-10-02&limit=20',
  'no match': '/api/history?trigger=webhook',
  'one run': `/api/runs/${FLOW}-1`,
  lineage: '/api/lineage',
  metrics: '/metrics',
};

/** Each figure is the median of several requests, one after another, until the last byte. */
export async function timeRequests({ url, token, api }: Server): Promise<Sample> {
  const site = jsonClient(url, token);
  const figures: Record<string, number> = {};
  for (const [name, path] of Object.entries(READS)) {
    figures[name] = await medianMillis(async () => text(await site.stream(path)));
  }

  const path = `/flows/${flowId(3)}/source`;
  let { source, revision } = await api.get<{ source: string; revision: string }>(path);
  figures['save a flow'] = await medianMillis(async () => {
    const body = { source: `${source}# Saved\n`, revision };
    ({ source, revision } = await api.put<typeof body>(path, body));
  });
  figures['start a run'] = await medianMillis(() => api.post(`/flows/${flowId(4)}/runs`));

  const { items } = await api.get<{ items: { id: string; status: string }[] }>(
    `/runs?flow=${FLOW}&status=failed`,
  );
  return { figures, answer: items.map(({ id }) => id) };
}

async function medianMillis(request: () => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  while (times.length < REPEATS) times.push((await timed(request))[0]);
  return percentile(times, 0.5);
}
