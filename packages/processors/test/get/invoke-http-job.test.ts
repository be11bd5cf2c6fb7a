import { expect, onTestFinished, test } from 'vitest';
import { simulatorEnv, startSimulator } from '../../../simulator/src/index.ts';
import { invokeHttp } from '../../src/get/invoke-http.ts';
import { invokeHttpJob } from '../../src/get/invoke-http-job.ts';
import { serve } from '../http-server.ts';
import { createRunner, memoInMemory } from '../runner.ts';

const inputs = {
  variable: ['2m_temperature'],
  year: ['2024'],
  month: ['03'],
  day: ['05'],
  time: ['00:00'],
  area: [9, 102, 8, 103],
};
const settings = {
  connection: 'cds',
  url: '/processes/reanalysis-era5-single-levels/execution',
  body: { inputs },
  id: 'jobID',
  poll: { url: '/jobs/{id}', state: 'status', done: ['successful'], failed: ['failed'] },
  result: { url: '/jobs/{id}/results', link: 'asset.value.href', size: 'asset.value.file:size' },
};

async function setUp(...faults) {
  const [runner, simulator] = [await createRunner(), await startSimulator()];
  onTestFinished(simulator.close);
  simulator.cds.faults.push(...faults);
  const { CDS_URL: url, CDS_KEY: key } = simulatorEnv(simulator.url);
  const cds = { type: 'http', url, auth: { type: 'api-key', name: 'PRIVATE-TOKEN', key } };
  const options = { connections: { cds }, memo: memoInMemory() };
  const turn = (more) => runner.outcome(invokeHttpJob, { ...settings, ...more }, options);
  const attempt = async (more) => {
    const outcome = await turn(more);
    return outcome.pause ? turn(more) : outcome;
  };
  return { turn, attempt, cds: simulator.cds };
}

test('it gives up its slot while the job runs, and submits once', async () => {
  const { turn, cds } = await setUp();
  expect((await turn()).pause.reason).toMatch(/is running$/);
  expect((await turn()).outputs.out.files[0].bytes).toBeGreaterThan(1000);
  expect(cds.submitted).toBe(1);
});

test.each([
  ['failed', /is failed: .*The job has failed: Out of luck/, 2],
  ['expired', /is gone: results expired/, 2],
  ['short', /sent 1000 of \d+ bytes/, 1],
  ['licence', /403 Forbidden: required licences not accepted/, 1],
])('after "%s", a retry gets the file', async (fault, message, jobs) => {
  const { attempt, cds } = await setUp(fault);
  await expect(attempt()).rejects.toThrow(message);
  expect((await attempt()).outputs.out.files).toHaveLength(1);
  expect(cds.submitted).toBe(jobs);
});

test('a wrong path is named', async () => {
  const { attempt } = await setUp();
  await expect(attempt({ id: 'job.id' })).rejects.toThrow('no text or whole number at "job.id"');
});

test.each([
  [
    [
      { status: 'more', data: [1] },
      { status: 'complete', data: [2] },
    ],
    2,
  ],
  [[{ status: 'more', data: [1] }, { status: 'complete' }], 1],
  [
    [
      { status: 'more', data: [1] },
      { status: 'more', data: [] },
    ],
    'before "status" was "complete"',
  ],
])('offset paging goes on until the page that is marked last: %j', async (pages, expected) => {
  const { url } = await serve((_, __, count) => pages[count - 1]);
  const paging = { type: 'offset', records: 'data', until: { path: 'status', is: 'complete' } };
  const fetched = (await createRunner()).run(invokeHttp, { url, paging });
  if (typeof expected === 'string') await expect(fetched).rejects.toThrow(expected);
  else expect((await fetched).outputs.out.files).toHaveLength(expected);
});
