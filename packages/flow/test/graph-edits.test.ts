import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  addNode,
  applyEdits,
  connect,
  copyNodes,
  duplicateFlow,
  edgeMistake,
  edgesOf,
  findNodeCycle,
  flowSchema,
  type ProcessorInfo,
  pasteNodes,
  readYaml,
  removeParts,
  selfContained,
} from '../src/index.ts';

const processor = (name, input, outputs): ProcessorInfo => ({
  name,
  input,
  outputs,
  description: '',
  category: 'Get',
  aliases: [],
  settings: { properties: { sql: { type: 'string', language: 'sql' } } },
});
const PROCESSORS = [
  processor('GetFile', null, { out: 'files' }),
  processor('QuerySQL', { kind: 'rows', min: 0, many: true }, { out: 'rows' }),
  processor('PutTable', { kind: 'rows', min: 1, many: false }, {}),
];

const SOURCE = `version: 1
id: sales
schedule: { cron: "0 6 * * *" }
nodes:
  file: { use: GetFile }
  a:
    use: QuerySQL   # first
  b:
    use: QuerySQL
    from: a
    with: { sql: { file: sql/b.sql } }
  save:
    use: PutTable
    from: b
    after: file
layout:
  a: [10, 20]
  b: [250, 20]
`;
const TEXT = { source: SOURCE, files: { 'sql/b.sql': 'select * from a' } };
const read = (source) => flowSchema.parse(readYaml(source));
const FLOW = read(SOURCE);
const data = (source, target) => ({ kind: 'data' as const, source, port: 'out', target });
const order = (source, target) => ({ kind: 'order' as const, source, target });

describe('connecting', () => {
  test('changes one line, and moves an edge', () => {
    expect(applyEdits(SOURCE, connect(FLOW, PROCESSORS, order('a', 'save')))).toBe(
      SOURCE.replace('after: file', 'after: [file, a]'),
    );
    const moved = connect(FLOW, PROCESSORS, data('a', 'save'), data('b', 'save'));
    expect(applyEdits(SOURCE, moved)).toBe(SOURCE.replace('from: b', 'from: a'));
  });

  test.each([
    [data('b', 'a'), 'cycle: a → b → a'],
    [order('save', 'file'), 'cycle'],
    [data('a', 'a'), 'itself'],
    [data('a', 'b'), 'already'],
    [data('a', 'file'), 'GetFile reads no input'],
    [data('a', 'save'), 'PutTable reads one input'],
    [data('file', 'a'), 'Put a ConvertToParquet between them'],
  ])('refuses %j', (edge, reason) => {
    expect(() => connect(FLOW, PROCESSORS, edge)).toThrow(reason);
  });

  test('never makes a cycle, and is undone by removing the edge', () => {
    const id = fc.constantFrom(...Object.keys(FLOW.nodes));
    const edge = fc.tuple(fc.constantFrom(data, order), id, id).map(([make, a, b]) => make(a, b));
    const holds = fc.property(fc.array(edge, { maxLength: 6 }), (edges) => {
      let source = SOURCE;
      for (const it of edges) {
        const before = read(source);
        if (edgeMistake(before, PROCESSORS, it)) continue;
        source = applyEdits(source, connect(before, PROCESSORS, it));
        const after = read(source);
        expect(edgesOf(after)).toContainEqual(it);
        expect(findNodeCycle(after.nodes)).toBeUndefined();
        const removal = removeParts(after, { nodes: [], notes: [], edges: [it] });
        expect(read(applyEdits(source, removal))).toEqual(before);
      }
    });
    fc.assert(holds, { seed: 3, numRuns: 20 });
  });
});

test('a new node gets a free name', () => {
  const first = addNode(FLOW, 'QuerySQL');
  expect([first.id, addNode(first, 'QuerySQL').id]).toEqual(['query_sql', 'query_sql_2']);
});

test('a removed node takes its edges and its position along', () => {
  const source = applyEdits(SOURCE, removeParts(FLOW, { nodes: ['b'], edges: [], notes: [] }));
  expect(edgesOf(read(source))).toEqual([order('file', 'save')]);
  expect(read(source).layout).toEqual({ a: [10, 20] });
  expect(source).toContain('# first');
});

describe('copying', () => {
  test('pasted nodes get new names, in their SQL too, and keep their distances', () => {
    const yaml = copyNodes(TEXT, FLOW, FLOW.layout);
    const { ids, edits } = pasteNodes(FLOW, PROCESSORS, yaml, [0, 200]);
    const { nodes, layout } = read(applyEdits(SOURCE, edits));
    expect(ids).toEqual(['a_2', 'b_2']);
    expect(nodes.b_2).toMatchObject({ from: ['a_2'], with: { sql: 'select * from a_2' } });
    expect(layout).toMatchObject({ a_2: [0, 200], b_2: [240, 200] });
  });

  test('edges from nodes that stay behind are dropped', () => {
    expect(readYaml(copyNodes(TEXT, FLOW, { save: [0, 0] }))).toEqual({
      nodes: { save: { use: 'PutTable', with: { mode: 'replace' } } },
      layout: { save: [0, 0] },
    });
  });

  test.each(['', 'hello', '{', 'nodes: 3', 'nodes: {}'])('%j is not pasted', (yaml) => {
    expect(() => pasteNodes(FLOW, PROCESSORS, yaml, [0, 0])).toThrow('holds no nodes');
  });

  test('a duplicate has its own code files and no schedule', () => {
    const { source, files } = duplicateFlow(TEXT, 'twin', 'Twin');
    expect(files).toEqual({ 'sql/twin.b.sql': 'select * from a' });
    expect(read(source).nodes.b?.with).toEqual({ sql: { file: 'sql/twin.b.sql' } });
    expect(read(source).schedule).toBeUndefined();
  });

  test('a download carries its code', () => {
    expect(selfContained(TEXT)).toBe(SOURCE.replace('{ file: sql/b.sql }', 'select * from a'));
  });
});
