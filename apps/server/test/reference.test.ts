import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readYaml } from '@headrace/flow';
import { connectionTypes, processors } from '@headrace/processors';
import Ajv from 'ajv';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { processorInfos } from '../src/project/processors.ts';
import { flowJsonSchema } from '../src/reference/flow-json-schema.ts';
import { processorReference } from '../src/reference/processor-reference.ts';

const ROOT = join(import.meta.dirname, '../../..');
const schemaText = `${JSON.stringify(flowJsonSchema(processorInfos()), null, 2)}\n`;

describe('is up to date (if not, run "npm run docs")', () => {
  test('the processor reference', async () => {
    const text = processorReference(processors, connectionTypes);
    await expect(text).toMatchFileSnapshot(join(ROOT, 'docs/processors.md'));
  });

  test('the JSON Schema', async () => {
    await expect(schemaText).toMatchFileSnapshot(join(ROOT, 'schema/flow.schema.json'));
  });
});

describe('the JSON Schema, read by Ajv', () => {
  const validate = new Ajv({ strictTypes: false }).compile(JSON.parse(schemaText));
  const errorsOf = (flow) => (validate(flow) ? [] : validate.errors);
  const withNode = (node) => ({ version: 1, id: 'one', nodes: { only: node } });

  test('accepts the shipped flows', () => {
    const files = globSync('workflows/**/*.flow.yaml', { cwd: ROOT, absolute: true });
    expect(files.length).toBeGreaterThan(3);
    for (const file of files)
      expect(errorsOf(readYaml(readFileSync(file, 'utf8'))), file).toEqual([]);
  });

  test.each(processors)("accepts $name's example", ({ name, example }) => {
    expect(errorsOf(withNode({ use: name, with: example }))).toEqual([]);
  });

  test.each([
    [
      true,
      'InvokeHTTP',
      { url: '/', method: '{{ params.m }}', limits: { pages: '{{ params.n }}' } },
    ],
    [true, 'CheckRows', { checks: [{ sql: { file: 'check.sql' } }] }],
    [false, 'InvokeHTTP', { url: '/', limits: { pages: 'many' } }],
    [false, 'InvokeHTTP', { url: { file: 'url.txt' } }],
    [false, 'CheckRows', { checks: [{ notNull: ['a'], unique: ['a'] }] }],
    [false, 'PutTable', { table: 'a.b', partitonBy: ['day'] }],
    [false, 'PutTable', undefined],
    [false, 'PutTabel', {}],
  ])('says %s to %s with %j', (verdict, use, settings) => {
    expect(validate(withNode({ use, with: settings }))).toBe(verdict);
  });
});
