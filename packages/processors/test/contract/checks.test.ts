import { expect, test } from 'vitest';
import { z } from 'zod';
import { defineProcessor } from '../../src/index.ts';
import { serve } from '../http-server.ts';
import * as checks from './checks.ts';
import { SECRET } from './subject.ts';

/** A server on which PUT replaces the one row, and POST adds one. */
async function outsideStore() {
  let rows = [];
  const { url } = await serve(({ method }) => {
    rows = method === 'PUT' ? ['row'] : [...rows, 'row'];
    return {};
  });
  return { settings: { url }, outside: () => rows };
}

const sink = (run, hasSideEffects = true) =>
  defineProcessor({
    name: 'Sink',
    description: 'Writes to a server.',
    category: 'Put',
    input: null,
    outputs: {},
    settings: z.strictObject({ url: z.string() }),
    example: {},
    hasSideEffects: () => hasSideEffects,
    summary: () => 'A server',
    run: (context) => run(context).then(() => ({})),
  });

async function write({ settings, signal, assertCurrent }, method = 'PUT') {
  await assertCurrent();
  await fetch(settings.url, { method, signal });
}

test.each(Object.entries(checks))('%s passes a sound sink', (_, check) =>
  check(sink(write), outsideStore),
);

const FAULTS = {
  'adds its rows again': [
    checks.canRunTwice,
    sink((context) => write(context, 'POST')),
    'a second attempt differs',
  ],
  'heeds a cancel only at its start': [
    checks.stopsAtEveryStep,
    sink(async ({ settings, signal, exclusive }) => {
      signal.throwIfAborted();
      await exclusive('store', () => fetch(settings.url, { method: 'PUT' }));
    }),
    'it wrote after the cancel at step 1',
  ],
  'calls a cancel a success': [
    checks.stopsAtEveryStep,
    sink(async (context) => {
      context.signal.throwIfAborted();
      await write(context).catch(() => {});
    }),
    'it succeeded with rows lost or doubled',
  ],
  'forgets across a cancel that it has written': [
    checks.stopsAtEveryStep,
    sink(async (context) => {
      if (context.memo.value) return;
      await write(context, 'POST');
      await context.assertCurrent();
      await context.memo.save(true);
    }),
    'it succeeded with rows lost or doubled',
  ],
  'ends well when its request is cancelled': [
    checks.stopsWhileItWaits,
    sink((context) => write(context).catch(() => {})),
    'instead of rejecting',
  ],
  'writes without asking whether it is current': [
    checks.yieldsWhenSuperseded,
    sink(({ settings }) => fetch(settings.url, { method: 'PUT' })),
    'it wrote though superseded',
  ],
  'hides its side effect': [checks.doesWhatItDeclares, sink(write, false), 'it has a side effect'],
  'logs a secret': [
    checks.keepsSecrets,
    sink(async ({ log }) => log.info(SECRET)),
    'it left the secret',
  ],
};

test.each(Object.keys(FAULTS))('a sink that %s is caught', async (fault) => {
  const [check, processor, message] = FAULTS[fault];
  await expect(check(processor, outsideStore)).rejects.toThrow(message);
});

test('a case that cannot see what its sink wrote is caught', async () => {
  const blind = async () => ({ settings: (await outsideStore()).settings });
  await expect(checks.doesWhatItDeclares(sink(write), blind)).rejects.toThrow('cannot see');
});
