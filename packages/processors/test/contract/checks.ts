import { expect } from 'vitest';
import type { Processor } from '../../src/index.ts';
import { memoInMemory } from '../runner.ts';
import { movedTo, silentServer } from './silent-server.ts';
import { withSteps } from './steps.ts';
import { type MakeCase, SECRET, setUp } from './subject.ts';

type Check = (processor: Processor, makeCase: MakeCase) => Promise<void>;

const STOP = new Error('stop');
/** Less than a driver's own timeout, which would end a wait that ignores a cancel. */
const HANG_MILLIS = 10_000;

export const doesWhatItDeclares: Check = async (processor, makeCase) => {
  const { run, world, columns, settings } = await setUp(processor, makeCase);
  const before = await world();
  const promised = processor.columns ? await columns() : {};
  const { outputs = {}, calls } = await run();
  expect(Object.keys(outputs)).toEqual(Object.keys(processor.outputs));
  for (const [port, expected] of Object.entries(promised)) {
    if (expected) expect(outputs[port].columns).toEqual(expected);
  }
  if (!processor.hasSideEffects(settings)) {
    expect(await world(), 'it has a side effect').toEqual(before);
  } else if (!calls) {
    // Otherwise the other checks would pass whatever it did.
    expect(await world(), 'its case cannot see what it wrote').not.toEqual(before);
  }
};

export const canRunTwice: Check = async (processor, makeCase) => {
  const { run, world, contentsOf, own } = await setUp(processor, makeCase);
  const attempt = async (options = {}) => [await contentsOf(await run(options)), await world()];
  const first = await attempt();
  expect(await attempt(), 'a second attempt differs').toEqual(first);
  if (own.isAtLeastOnce) return;
  expect(await attempt({ memo: memoInMemory() }), 'an attempt with no memo differs').toEqual(first);
};

/** Cancels one attempt before its start, the next at its first step, and so on until one ends. */
export const stopsAtEveryStep: Check = async (processor, makeCase) => {
  const undisturbed = await setUp(processor, makeCase);
  await undisturbed.run();
  const whole = await undisturbed.world();
  const { run, world, settings } = await setUp(processor, makeCase);
  const before = await world();
  await expect(run({ signal: AbortSignal.abort(STOP) })).rejects.toThrow('stop');
  expect(await world(), 'it wrote after the cancel').toEqual(before);

  for (let target = 1; ; target++) {
    const controller = new AbortController();
    let atCancel: unknown;
    let steps = 0;
    const reached = async () => {
      if (++steps !== target) return;
      atCancel = await world();
      controller.abort(STOP);
    };
    const adapt = (context) => withSteps(context, reached);
    const error = await run({ signal: controller.signal, adapt }).then(
      () => undefined,
      (caught) => caught,
    );
    if (atCancel)
      expect(await world(), `it wrote after the cancel at step ${target}`).toEqual(atCancel);
    if (error) expect(controller.signal.aborted, String(error)).toBe(true);
    else if (processor.hasSideEffects(settings)) {
      expect(await world(), 'it succeeded with rows lost or doubled').toEqual(whole);
    } else expect(steps, 'it went on after the cancel').toBeLessThanOrEqual(target);
    if (steps < target) return;
  }
};

async function cancelOnce(isUnderWay: () => unknown, run: (options) => Promise<unknown>) {
  const controller = new AbortController();
  const running = run({ signal: controller.signal });
  const early = running.then(() => Promise.reject(new Error('it ended before the cancel')));
  await Promise.race([early, expect.poll(isUnderWay).toBeTruthy()]);
  controller.abort(STOP);
  let hasEnded = false;
  void early.catch(() => {
    hasEnded = true;
  });
  await expect
    .poll(() => hasEnded, { timeout: HANG_MILLIS, message: 'it goes on waiting' })
    .toBe(true);
  await expect(running).rejects.toThrow();
}

/** Cancels it while its server does not answer, and while its command or statement runs. */
export const stopsWhileItWaits: Check = async (processor, makeCase) => {
  const { run, world, own } = await setUp(processor, makeCase);
  const before = await world();
  const { settings, connections, endless } = own;
  if (endless) {
    await cancelOnce(endless.isUnderWay, (it) => run({ ...it, settings: endless.settings }));
  }
  const silent = await silentServer();
  const moved = movedTo(silent.port, { settings, connections });
  if (JSON.stringify(moved) !== JSON.stringify({ settings, connections })) {
    await cancelOnce(silent.isCalled, (it) => run({ ...it, ...moved }));
  }
  expect(await world(), 'it wrote after the cancel').toEqual(before);
};

export const yieldsWhenSuperseded: Check = async (processor, makeCase) => {
  const { run, world } = await setUp(processor, makeCase);
  const before = await world();
  await run({ assertCurrent: () => Promise.reject(new Error('superseded')) }).catch(() => {});
  expect(await world(), 'it wrote though superseded').toEqual(before);
};

export const acceptsNoRows: Check = async (processor, makeCase) => {
  const { run } = await setUp(processor, makeCase, { empty: true });
  const { outputs = {} } = await run();
  const filled = Object.values(outputs).filter((data) => processor.input && data.rows > 0);
  expect(filled).toEqual([]);
};

export const keepsSecrets: Check = async (processor, makeCase) => {
  const { run, runner, filesMatching, settings } = await setUp(processor, makeCase);
  const traces = [await run(), runner.logs, processor.summary(settings), await filesMatching('**')];
  expect(JSON.stringify(traces), 'it left the secret').not.toContain(SECRET);
};
