import { formerName } from '@headrace/flow';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lastingName, nodeNames } from '../src/flows/identity.ts';

const id = fc.constantFrom('a', 'b', 'c', 'd', 'e');
const edits = fc.array(fc.record({ from: id, to: id }), { maxLength: 12 });

test('through any renames and new nodes, each node keeps a lasting name of its own', () => {
  fc.assert(
    fc.property(edits, (steps) => {
      let version = { definition: { nodes: {} }, identity: { nodes: {} } };
      const expected = new Map();
      for (const { from, to } of steps) {
        const { [from]: old, ...nodes } = version.definition.nodes;
        if (to in version.definition.nodes) continue;
        nodes[to] = old ? { renamedFrom: formerName(old.renamedFrom, from, to) } : {};
        const identity = { nodes: nodeNames({ nodes }, version) };
        version = { definition: { nodes }, identity };

        expected.set(to, old ? expected.get(from) : lastingName(identity, to));
        if (old) expected.delete(from);
        const names = Object.keys(nodes).map((it) => [it, lastingName(identity, it)]);
        expect(new Map(names)).toEqual(expected);
        expect(new Set(expected.values()).size).toBe(expected.size);
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});
