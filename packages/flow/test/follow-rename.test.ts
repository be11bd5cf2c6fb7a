import { expect, test } from 'vitest';
import { flowSchema, followRename, type ProcessorInfo } from '../src/index.ts';

const PROCESSORS = [{ name: 'Read', keepsByName: true }, { name: 'Log' }] as ProcessorInfo[];
const read = (renamedFrom = undefined) => ({ use: 'Read', renamedFrom });

/** The `renamedFrom` that a rename writes, given the nodes of the saved file and of the draft. */
function stated(saved, draft, from, to) {
  const flow = flowSchema.parse({ version: 2, id: 'f', nodes: draft });
  return followRename(flow, JSON.stringify({ nodes: saved }), PROCESSORS, [from, to]).value;
}

test('a saved node that keeps something under its name says what it was called', () => {
  const nodes = { a: read(), log: { use: 'Log' } };
  expect(stated(nodes, nodes, 'a', 'b')).toBe('a');
  expect(stated(nodes, nodes, 'log', 'note')).toBeUndefined();
  expect(stated({}, nodes, 'a', 'b')).toBeUndefined();
});

test('the first name stays through more renames, until the node takes it back', () => {
  expect(stated({ a: read() }, { b: read('a') }, 'b', 'c')).toBe('a');
  expect(stated({ b: read('a') }, { b: read('a') }, 'b', 'c')).toBe('a');
  expect(stated({ a: read() }, { b: read('a') }, 'b', 'a')).toBeUndefined();
  expect(stated({ b: read('a') }, { b: read('a') }, 'b', 'a')).toBeUndefined();
});

test('a node with the name that another gave up has a past only once it is saved', () => {
  const both = { b: read('a'), a: read() };
  expect(stated({ a: read() }, both, 'a', 'c')).toBeUndefined();
  expect(stated(both, both, 'a', 'c')).toBe('a');
});

test('nodes that swap their names back still say which is which', () => {
  const swapped = { a: read('b'), b: read('a') };
  expect(stated(swapped, { spare: read('b'), b: read('a') }, 'b', 'a')).toBe('a');
});
