// YARN, Kubernetes and Livy do not run here. These stand-ins print and answer as their docs say.
import { chmod, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sparkSubmit } from '../../src/cluster/spark-submit.ts';
import { serve } from '../http-server.ts';
import { createRunner } from '../runner.ts';

const JOB = {
  connection: 'spark',
  application: 'local:///job.jar',
  mainClass: 'Job',
  arguments: ['--date', 'a b'],
};

/** Runs a job with these shell scripts in place of the cluster's tools. */
async function withTools(config, tools, options = {}) {
  const runner = await createRunner();
  const bin = join(runner.projectDir, 'bin');
  for (const [name, script] of Object.entries(tools)) {
    await runner.files({
      [`bin/${name}`]: `#!/bin/sh\necho "${name} $*" >> '${bin}/calls'\n${script}\n`,
    });
    await chmod(join(bin, name), 0o755);
  }
  const connections = { spark: { type: 'spark', deployMode: 'cluster', ...config } };
  const env = { PATH: `${bin}:${process.env.PATH}`, BIN: bin };
  return {
    runner,
    run: (settings = {}) =>
      runner.run(sparkSubmit, { ...JOB, ...settings }, { connections, env, ...options }),
    calls: async () => (await readFile(join(bin, 'calls'), 'utf8')).trim().split('\n'),
  };
}

const SUBMITTED = 'echo "Submitted application application_1_2"';

test('on YARN a lost client is not a failed job, and options come before the file', async () => {
  const { run, calls } = await withTools(
    { master: 'yarn', ui: 'http://rm:8088' },
    {
      'spark-submit': `${SUBMITTED}; echo "final status: UNDEFINED"; exit 1`,
      yarn: 'echo "Final-State : SUCCEEDED"',
    },
  );
  expect((await run({ executors: { count: 3, memory: '2g' } })).result).toEqual({
    applicationId: 'application_1_2',
    url: 'http://rm:8088/cluster/app/application_1_2',
  });
  expect(await calls()).toEqual([
    'spark-submit --master yarn --deploy-mode cluster --name flow-node-run-1 --class Job --conf spark.executor.instances=3 --conf spark.executor.memory=2g local:///job.jar --date a b',
    'yarn application -status application_1_2',
  ]);
});

test("on YARN an earlier attempt's application is killed first, and cancel kills this one's", async () => {
  const cancel = new AbortController();
  const yarn =
    'test $2 = -kill && touch "$BIN/$3"; test -e "$BIN/$3" && echo "Final-State : KILLED" || echo "Final-State : UNDEFINED"';
  const memo = { value: 'application_1_1', save: async () => cancel.abort(new Error('stop')) };
  const { run, calls } = await withTools(
    { master: 'yarn' },
    { 'spark-submit': `${SUBMITTED}; sleep 60`, yarn },
    { memo, signal: cancel.signal },
  );
  await expect(run()).rejects.toThrow('stop');
  expect(
    (await calls()).filter((call) => !call.includes('-status')).map((call) => call.slice(0, 38)),
  ).toEqual([
    'yarn application -kill application_1_1',
    expect.stringContaining('spark-submit'),
    'yarn application -kill application_1_2',
  ]);
});

test('an earlier application whose state cannot be learned is killed all the same', async () => {
  const memo = { value: 'application_1_1', save: async () => {} };
  const tools = { 'spark-submit': `${SUBMITTED}; echo "final status: SUCCEEDED"`, yarn: 'exit 1' };
  const { run, calls } = await withTools({ master: 'yarn' }, tools, { memo });
  await run();
  expect((await calls())[1]).toBe('yarn application -kill application_1_1');
});

test("on Kubernetes the pod's phase decides, not the exit code", async () => {
  const pod = (phase) =>
    withTools(
      { master: 'k8s://https://api' },
      { 'spark-submit': `echo "phase: Running"; echo "phase: ${phase}"` },
    );
  await expect((await pod('Failed')).run()).rejects.toThrow('the Spark application failed');
  const good = await pod('Succeeded');
  await good.run();
  expect((await good.calls())[0]).toContain(
    'spark.kubernetes.driver.pod.name=flow-node-run-1-driver',
  );
});

test('through Livy: its header, its log, a passing fault and its final state', async () => {
  const states = ['starting', 502, 'running', 'dead'];
  const log = ['stdout: ', 'ValueError: no such day'];
  let posted: unknown;
  const { url } = await serve((request, response) => {
    const { pathname, searchParams } = request.url;
    if (!request.headers['x-requested-by']) return void response.writeHead(400).end();
    if (request.method === 'POST') posted = JSON.parse(request.body);
    if (pathname.endsWith('/log')) return { log: log.slice(Number(searchParams.get('from'))) };
    const state = states.shift();
    return state === 502
      ? void response.writeHead(502).end()
      : { id: 7, state, appId: 'application_1_7' };
  });
  const { run, runner } = await withTools({ livy: url }, {});
  await expect(run()).rejects.toThrow(
    'the Spark application application_1_7 failed: ValueError: no such day',
  );
  expect(posted).toMatchObject({
    file: 'local:///job.jar',
    className: 'Job',
    args: ['--date', 'a b'],
    name: 'flow-node-run-1',
  });
  expect(runner.logText().match(/no such day/g)).toHaveLength(1);
});

test('what Spark logs as it shuts down does not hide the cause of a Python job', async () => {
  const output = `Traceback (most recent call last):
  File "job.py", line 3, in <module>
py4j.protocol.Py4JJavaError: An error occurred while calling o1.count.
: java.lang.ArithmeticException: divide by zero
24/03/05 10:00:00 WARN TransportChannelHandler: Exception in connection from /127.0.0.1:1
java.io.IOException: closed
Caused by: java.net.SocketException: Connection reset`;
  const { run } = await withTools(
    { master: 'local', deployMode: 'client' },
    { 'spark-submit': `echo '${output}'; exit 1` },
  );
  await expect(run()).rejects.toThrow('failed: java.lang.ArithmeticException: divide by zero');
});
