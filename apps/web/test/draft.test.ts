import { expect, test } from 'vitest';
import { record, redo, startHistory, undo } from '../src/editor/draft/history.ts';
import { merge } from '../src/editor/draft/merge.ts';

const text = (source, files = {}) => ({ source, files });

test('typing is one step to undo, until a pause or another field', () => {
  const steps = [
    ['a', 'url', 0],
    ['ab', 'url', 300],
    ['abc', 'url', 5000],
    ['abcd', 'sql', 5100],
  ] as const;
  const history = steps.reduce(
    (it, [source, kind, at]) => record(it, text(source), { kind, at }),
    startHistory(text('')),
  );
  expect(history.past.map(({ source }) => source)).toEqual(['', 'ab', 'abc']);
  expect(redo(undo(history)).text).toEqual(text('abcd'));
  expect(record(undo(history), text('x')).future).toEqual([]);
});

test('a merge keeps changes to different places, and refuses those to one', () => {
  const lines = (letters) => `${[...letters].join('\n')}\n`;
  const base = text(lines('abcdefg'), { 'a.sql': 'old\n' });
  const mine = text(lines('Abcdefg'), { 'a.sql': 'old\n', 'b.sql': 'new\n' });
  expect(merge(base, mine, text(lines('abcdefG'), { 'a.sql': 'theirs\n' }))).toEqual(
    text(lines('AbcdefG'), { 'a.sql': 'theirs\n', 'b.sql': 'new\n' }),
  );
  expect(merge(base, mine, text(lines('Xbcdefg'), base.files))).toBeUndefined();
});
