import { flowSchema } from '@headrace/flow';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linkNodes } from '../src/canvas/elements.ts';
import { layOut, overlaps } from '../src/canvas/layout.ts';
import { laneBetween } from '../src/canvas/route.ts';

const flowOf = (nodes, layout = {}) => flowSchema.parse({ version: 1, id: 'f', nodes, layout });
const node = (from = [], after = []) => ({ use: 'QuerySQL', from, after });

/** Each node reads some of those before it. */
const graphs = fc
  .array(fc.uniqueArray(fc.nat(30), { maxLength: 3 }), { minLength: 1, maxLength: 20 })
  .map((reads) =>
    reads.map((sources, index) => [
      `n${index}`,
      node(
        sources
          .filter((it) => it < index)
          .map((it) => ((it + index) % 3 ? `n${it}` : `n${it}.rejected`)),
      ),
    ]),
  );

test('no two nodes overlap, and a placed node stays where the file puts it', () => {
  const point = fc.tuple(fc.nat(600), fc.nat(200));
  const property = fc.property(graphs, point, fc.nat(3), (nodes, [x, y], ports) => {
    const flow = flowOf(Object.fromEntries(nodes), { n0: [x, y], gone: [0, 0] });
    const boxes = layOut(flow, (id) => (id.endsWith('1') ? ports : 0));
    const all = [...boxes.values()];
    expect(all).toHaveLength(nodes.length);
    expect(boxes.get('n0')).toMatchObject({ x, y });
    expect(all.filter((a) => all.some((b) => a !== b && overlaps(a, b)))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a chain runs left to right in a straight line, whatever its ids and ports', () => {
  const flow = flowOf({ constructor: node(), check: node(['constructor']), save: node(['check']) });
  const [a, b, c] = layOut(flow, (id) => (id === 'check' ? 1 : 0)).values();
  expect([a.x < b.x, b.x < c.x]).toEqual([true, true]);
  expect([b.y, c.y]).toEqual([a.y, a.y]);
});

test.each([
  ['good', 'bad'],
  ['bad', 'good'],
])('the reader of a named port is the lower one, with %s before %s', (...order) => {
  const readers = { good: node(['check']), bad: node(['check.rejected']) };
  const flow = flowOf({
    check: node(),
    ...Object.fromEntries(order.map((id) => [id, readers[id]])),
  });
  const boxes = layOut(flow, () => 0);
  expect(boxes.get('bad').y).toBeGreaterThan(boxes.get('good').y);
});

test('an edge passes beside a node in its way, and otherwise goes straight', () => {
  const [from, to] = [
    { x: 0, y: 30 },
    { x: 300, y: 30 },
  ];
  const box = { x: 60, y: 0, width: 180, height: 90 };
  expect(laneBetween(from, to, [box])).toBeLessThan(0);
  expect(laneBetween(from, to, [box, { ...box, y: -100 }])).toBeGreaterThan(90);
  expect(laneBetween(from, to, [{ ...box, y: 100 }])).toBeUndefined();
});

test('a data edge shows what left its port, and an order edge nothing', () => {
  const flow = flowOf({
    get: node(),
    check: node(['get']),
    good: node(['check']),
    bad: node(['check.rejected'], ['good']),
  });
  const tasks = new Map([
    ['get', { outputs: { out: { rows: null, files: 2 } } }],
    ['check', { outputs: { out: { rows: 48_211 }, rejected: { rows: 0 } } }],
    ['good', { outputs: { out: { rows: 7 } } }],
  ]);
  expect(linkNodes(flow, [], tasks).map((edge) => [edge.className, edge.data.count])).toEqual([
    ['data-edge', '2 files'],
    ['data-edge', '48,211'],
    ['data-edge', '0'],
    ['order-edge', undefined],
  ]);
});
