import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FILE_DIALECTS } from '../../src/sql-engines/engine.ts';
import { prepareStatements } from '../../src/sql-engines/sql-text.ts';

const bound = (sql, dialect, values = {}) =>
  prepareStatements(sql, values, dialect).map((it) => it.bound);

const PARTS = [...`'"\`\\\n\r\0;%n07$`, '--', '/*', '*/', '$v', '${env:HOME}'];
const nasty = fc.string({ unit: fc.constantFrom(...PARTS) });

/** Reads one string literal as the dialect's manual says to, and gives what follows it too. */
function readLiteral(sql, dialect) {
  const pattern = dialect === 'trino' ? /^'((?:[^']|'')*)'(.*)$/s : /^'((?:[^'\\]|\\.)*)'(.*)$/s;
  const [, inner, rest] = pattern.exec(sql);
  if (dialect === 'trino') return [inner.replaceAll("''", "'"), rest];
  const meaning = { n: '\n', r: '\r', '000': '\0', '%': '\\%', _: '\\_' };
  return [inner.replace(/\\(000|.)/gs, (_, it) => meaning[it] ?? it), rest];
}

describe.each(FILE_DIALECTS)('%s', (dialect) => {
  test('any text is one literal, in one statement, with no variable in it', () => {
    fc.assert(
      fc.property(nasty, (value) => {
        const [sql] = bound('$v as v', dialect, { v: { type: 'VARCHAR', value } });
        expect(readLiteral(sql, dialect)).toEqual([value, ' as v']);
        expect(bound(sql, dialect)).toEqual([sql]);
        if (dialect !== 'trino') expect(sql).not.toContain('${');
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('nothing is split or filled in within strings, names and comments', () => {
    const name = dialect === 'trino' ? '"$v;"' : '`$v;`';
    const sql = `select '$v;', ${name}, a$v /* $v; ' */ -- $v; '\n`;
    const values = { v: { type: 'BIGINT', value: -5 } };
    expect(bound(`${sql}, 1-$V; -- first\n select 2;; /* end */`, dialect, values)).toEqual([
      `${sql}, 1-(-5)`,
      'select 2',
    ]);
  });
});

test("each dialect's own quoting is followed", () => {
  expect(bound(String.raw`select '\'; select 2`, 'trino')).toHaveLength(2);
  expect(bound(String.raw`select '\'; select 2'`, 'impala')).toHaveLength(1);
  expect(bound(String.raw`select r'\'; select 2`, 'spark')).toHaveLength(2);
  expect(bound('select 1 /* /* */ ; $no */ + 1', 'spark')).toHaveLength(1);
  expect(bound('select 1 /* /* */ ; select 2', 'hive')).toHaveLength(2);
  expect(bound('select $$ ; $no $$', 'trino')).toHaveLength(1);
});

test('values keep their types, and an unknown one is named', () => {
  const values = {
    date: { type: 'DATE', value: '2021-03-14' },
    start: { type: 'TIMESTAMP', value: '2021-03-14T00:00:00' },
    ratio: { type: 'DOUBLE', value: 1 },
    none: { type: 'VARCHAR', value: null },
  };
  expect(bound('$date, $start, $ratio, $none', 'impala', values)).toEqual([
    "DATE '2021-03-14', CAST('2021-03-14 00:00:00' AS TIMESTAMP), CAST('1' AS DOUBLE), " +
      'CAST(NULL AS STRING)',
  ]);
  expect(() => bound('select $strat', 'hive', values)).toThrow('Did you mean "$start"?');
});
