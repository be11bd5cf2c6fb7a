import { describe, expect, test } from 'vitest';
import {
  addNode,
  applyEdits,
  editFlow,
  flowSchema,
  pasteNodes,
  readInCurrentVersion,
  readYaml,
  upgradeFlow,
  valueAt,
} from '../src/index.ts';

const OLD = `# Kept by hand
version: 1
id: sales
timezone: Europe/Berlin
nodes:
  adds:
    use: PutTable
    with:
      table: shop.log
      mode: append # one load a day
  whole:
    use: PutTable
    with: { table: shop.now }
  either:
    use: PutTable
    with: { table: shop.some, mode: "{{ params.mode }}" }
  merges:
    use: PutTable
    with: { table: shop.items, mode: upsert, keys: [id] }
`;
const flow = flowSchema.parse(readYaml(OLD));
const setting = (node, key, value) => [{ path: ['nodes', node, 'with', key], value }];
const paste = (node) => pasteNodes(flow, [], `nodes:\n  more: ${node}\n`, [0, 0]).edits;

test('forms are given what a version 1 flow does, in the words of version 2', () => {
  expect(readInCurrentVersion(OLD)).toMatchObject({
    sqlTimezone: 'UTC',
    nodes: {
      adds: { with: { table: 'shop.log', mode: 'replace-period', per: [], warnOnLoss: true } },
      whole: { with: { mode: 'replace' } },
      either: { with: { mode: expect.stringContaining("'append', 'replace-period'"), per: [] } },
    },
  });
  expect(valueAt(readInCurrentVersion(OLD), ['nodes', 'merges'])).toEqual(
    valueAt(readYaml(OLD), ['nodes', 'merges']),
  );
});

describe('an edit leaves the file in version 1', () => {
  test.for(
    Object.entries({
      'another table': setting('adds', 'table', 'shop.other'),
      'another table beside a templated mode': setting('either', 'table', 'shop.other'),
      'a mode that means the same in both': setting('whole', 'mode', 'replace-partitions'),
      'some params that count': setting('adds', 'per', ['region']),
      'another zone': [{ path: ['timezone'], value: 'UTC' }],
      'a node that is added': addNode(flow, 'LogMessage').edits,
      'a node that is removed': [{ path: ['nodes', 'adds'], value: undefined }],
      'a pasted upsert': paste('{ use: PutTable, with: { mode: upsert } }'),
    }),
  )('$0', ([, edits]) => {
    expect(editFlow(OLD, edits)).toBe(applyEdits(OLD, edits));
  });
});

describe('an edit that version 1 would misread upgrades the file first', () => {
  test.for(
    Object.entries({
      'append, where it is written already': setting('adds', 'mode', 'append'),
      'append, where no mode is': setting('whole', 'mode', 'append'),
      'no mode': setting('merges', 'mode', undefined),
      'a templated mode': setting('whole', 'mode', '{{ params.mode }}'),
      'the same template, as version 2 reads it': setting('either', 'mode', '{{ params.mode }}'),
      'all params count': setting('adds', 'per', undefined),
      'no warning on loss': setting('adds', 'warnOnLoss', undefined),
      "SQL in the flow's zone": [{ path: ['sqlTimezone'], value: undefined }],
      'a new PutTable': addNode(flow, 'PutTable').edits,
      'a pasted append': paste('{ use: PutTable, with: { mode: append } }'),
      "BigQuery's append": paste('{ use: PutBigQuery, with: { mode: append } }'),
    }),
  )('$0', ([, edits]) => {
    const edited = editFlow(OLD, edits);
    expect(edited).toBe(applyEdits(upgradeFlow(OLD), edits));
    expect(edited).toMatch(/^# Kept by hand\nversion: 2\n.*# one load a day/s);
  });
});
