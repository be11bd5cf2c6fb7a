import { expect, test } from 'vitest';
import { readFlowFile } from '../src/project/flow-file.ts';
import { relatedFiles } from '../src/project/related.ts';

const flow = (id, node = '{ use: LogMessage, with: { message: Hello } }', rest = '') =>
  `version: 1\nid: ${id}\n${rest}\nnodes:\n  only: ${node}\n`;
const calling = (id, other) => flow(id, `{ use: RunFlow, with: { flow: "${other}" } }`);

const TEXTS = new Map(
  Object.entries({
    load: calling('load', 'fetch'),
    fetch: flow('fetch'),
    report: flow('report', undefined, 'after: [load, prices]'),
    prices: flow('prices'),
    caller: calling('caller', 'load'),
    alone: flow('alone'),
    twin: flow('alone'),
    chooser: calling('chooser', '{{ params.which }}'),
    typo: calling('typo', 'fetsh'),
  }),
);

function relatedTo(id) {
  const opened = new Set();
  const paths = relatedFiles(id, TEXTS, (path) => {
    opened.add(path);
    return readFlowFile('.', path, TEXTS.get(path));
  });
  return { paths, opened: [...opened] };
}

test('a flow needs those that it calls and starts, and what they wait for', () => {
  expect(relatedTo('load').paths).toEqual(['load', 'fetch', 'report', 'prices']);
});

test('a file with the same id is found, and no other is read', () => {
  expect(relatedTo('alone')).toEqual({ paths: ['alone', 'twin'], opened: ['alone', 'twin'] });
});

test.each(['chooser', 'typo', 'unknown'])('%s needs the whole project', (id) => {
  expect(relatedTo(id).paths).toEqual([...TEXTS.keys()]);
});
