import { type FieldSchema, toFieldSchema } from '@headrace/flow';
import { describe, expect, inject, test } from 'vitest';
import { connectionTypes, processors } from '../src/index.ts';
import { CASES } from './contract/cases.ts';
import * as checks from './contract/checks.ts';
import { CLUSTER_CASES } from './contract/cluster-cases.ts';

const nameOf = (label: string) => label.split(',')[0];

function undescribed(schema: FieldSchema, path = ''): string[] {
  const own = Object.entries(schema.properties ?? {}).flatMap(([name, field]) => [
    ...(field.description ? [] : [path + name]),
    ...undescribed(field, `${path}${name}.`),
  ]);
  const nested = [schema.items, schema.additionalProperties, schema.anyOf, schema.oneOf]
    .flat()
    .filter((part) => typeof part === 'object');
  return [...own, ...nested.flatMap((part) => undescribed(part, path))];
}

test('every processor has a case, and every case a processor', () => {
  const covered = new Set(Object.keys({ ...CASES, ...CLUSTER_CASES }).map(nameOf));
  expect(new Set(processors.map(({ name }) => name))).toEqual(covered);
});

test.each(connectionTypes)('the $name connection describes every setting', ({ config }) => {
  expect(undescribed(toFieldSchema(config))).toEqual([]);
});

describe.each(processors)('$name', (processor) => {
  test('describes every setting', () => {
    expect(undescribed(toFieldSchema(processor.settings))).toEqual([]);
  });

  test('accepts its example, and no unknown setting', () => {
    expect(processor.summary(processor.settings.parse(processor.example))).not.toBe('');
    expect(processor.settings.safeParse({ ...processor.example, typo: 1 }).success).toBe(false);
  });
});

// Each suite runs the processors whose engines it has.
const cases = inject('cluster') ? CLUSTER_CASES : CASES;

describe.each(Object.keys(cases))('%s', (label) => {
  const processor = processors.find(({ name }) => name === nameOf(label));
  const passes = (check) => () => check(processor, cases[label]);

  test(
    'gives the ports, columns and side effects that it declares',
    passes(checks.doesWhatItDeclares),
  );
  test('run twice, gives the same output and leaves the same state', passes(checks.canRunTwice));
  test('cancelled under way, stops, writes no more and can be retried', async () => {
    await checks.stopsAtEveryStep(processor, cases[label]);
    await checks.stopsWhileItWaits(processor, cases[label]);
  });
  test('once superseded, changes nothing', passes(checks.yieldsWhenSuperseded));
  test('accepts an empty input', passes(checks.acceptsNoRows));
  test('leaves a secret in no log, outcome, summary or file', passes(checks.keepsSecrets));
});
