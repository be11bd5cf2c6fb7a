import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonScanner } from '../../src/http/json-scanner.ts';

const SEEDED = { seed: 7, numRuns: 300 };
const page = fc.record({
  before: fc.jsonValue(),
  data: fc.record({ rows: fc.array(fc.jsonValue()), next: fc.string({ unit: 'grapheme' }) }),
  rows: fc.jsonValue(),
});

function scan(bytes: Buffer, chunkSize: number) {
  const scanner = new JsonScanner({ records: 'data.rows', cursor: 'data.next' });
  for (let at = 0; at < bytes.length; at += chunkSize) {
    scanner.write(bytes.subarray(at, at + chunkSize));
  }
  return scanner;
}

test('agrees with JSON.parse, however the bytes are split and indented', () => {
  const property = fc.property(page, fc.nat(20), fc.nat(2), (value, size, indent) => {
    const scanner = scan(Buffer.from(JSON.stringify(value, null, indent)), size + 1);
    const { rows, next } = value.data;
    expect([scanner.isWhole, scanner.records, scanner.cursor]).toEqual([true, rows.length, next]);
  });
  fc.assert(property, SEEDED);
});

test('no beginning of a document passes for all of it', () => {
  const property = fc.property(page, fc.nat(), (value, cut) => {
    const bytes = Buffer.from(JSON.stringify(value));
    expect(scan(bytes.subarray(0, cut % bytes.length), 7).isWhole).toBe(false);
  });
  fc.assert(property, SEEDED);
});

test('accepts a byte order mark, and JSON Lines labelled as JSON', () => {
  expect(scan(Buffer.from('\ufeff{"data":{"rows":[1]}}\n{"a":2}\n'), 2)).toMatchObject({
    isWhole: true,
    records: 1,
  });
});
