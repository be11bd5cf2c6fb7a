import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wholeCsvRows, wholeJsonRecords } from '../src/sample/whole-records.ts';

const OPTIONS = { seed: 3, numRuns: 300 };
const text = fc.string({ unit: fc.constantFrom(...'a"\\,\n{}[]'), maxLength: 6 });
const records = fc.array(fc.record({ a: text, b: fc.array(fc.record({ c: text })) }), {
  minLength: 2,
});

test('JSON cut anywhere after its first record gives its first records', () => {
  fc.assert(
    fc.property(records, fc.nat(), (items, cut) => {
      const wrap = (list) => JSON.stringify({ meta: [{}], data: { items: list } });
      const [least, most] = [wrap(items.slice(0, 1)).length - 3, wrap(items).length - 3];
      const head = wholeJsonRecords(wrap(items).slice(0, least + (cut % (most - least))));
      const kept = JSON.parse(head).data.items;
      expect(kept.length).toBeGreaterThan(0);
      expect(kept).toEqual(items.slice(0, kept.length));
    }),
    OPTIONS,
  );
});

test('JSON Lines is cut after a line, and parallel arrays are not cut', () => {
  expect(wholeJsonRecords('{"a":1}\n{"a":[{}]}\n{"a":[{},')).toBe('{"a":1}\n{"a":[{}]}');
  expect(wholeJsonRecords('{"time":[1,2],"speed":[3,')).toBeUndefined();
});

test('CSV is cut at the end of a row, never at a line break within a cell', () => {
  fc.assert(
    fc.property(fc.array(text, { minLength: 1 }), fc.nat(), (cells, cut) => {
      const rows = ['size,note\n', ...cells.map((it) => `5" pipe,"${it.replaceAll('"', '""')}"\n`)];
      const start = rows.join('').slice(0, 10 + (cut % rows.join('').length));
      const wholes = rows.map((_, index) => rows.slice(0, index + 1).join(''));
      expect(wholeCsvRows(start)).toBe(wholes.findLast((it) => it.length <= start.length));
    }),
    OPTIONS,
  );
});
