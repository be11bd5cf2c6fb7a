import { expect, test } from 'vitest';
import { convertToParquet } from '../../src/transform/convert-to-parquet.ts';
import { createRowsRunner } from '../rows.ts';

async function convert(text, settings) {
  const runner = await createRowsRunner();
  const inputs = { files: await runner.files({ 'a.log': text }) };
  const { outputs } = await runner.run(convertToParquet, settings, { inputs });
  return [await runner.read(outputs.out), await runner.read(outputs.rejected)];
}

const columns = { n: { type: 'int', position: 1 }, text: { type: 'text', position: 3 } };

test.each(['\n', '\r\n'])(
  'a log has no header and no quoting, and its short lines are set aside: %j',
  async (end) => {
    const lines = [
      '\ufeff1\t\t"open, and',
      '',
      '2\tshort',
      '3\t\t\textra',
      'x\t\tbad',
      '5\t\tlast',
    ];
    const [rows, rejected] = await convert(lines.join(end), {
      format: 'log',
      columns,
      maxRejectedPercent: 50,
    });
    expect(rows).toEqual([
      [1, '"open, and'],
      [3, null],
      [5, 'last'],
    ]);
    expect(rejected).toEqual([
      ['a.log', 3, 'the line has 2 fields, and needs 3.', '2\tshort'],
      ['a.log', 5, expect.stringContaining('"x" does not fit'), 'x\t\tbad'],
    ]);
  },
);

test('a log may be empty, or have no declared columns', async () => {
  expect(await convert('', { format: 'log', columns })).toEqual([[], []]);
  expect(await convert('1 a\n2 b\n', { format: 'log', delimiter: ' ' })).toEqual([
    [
      [1, 'a'],
      [2, 'b'],
    ],
    [],
  ]);
  await expect(convert('1 a\n2 b c\n', { format: 'log', delimiter: ' ' })).rejects.toThrow(
    'line 2',
  );
});

test('CSV with "headerLine: 0" keeps its first row', async () => {
  const [rows] = await convert('1,a,"x,y"\n2,b,z\n', { headerLine: 0, columns });
  expect(rows).toEqual([
    [1, 'x,y'],
    [2, 'z'],
  ]);
});
