import { expect, test } from 'vitest';
import { axisChart } from '../src/charts/axis-charts.ts';
import { mapChart } from '../src/charts/coloured-charts.ts';
import { guessDrawing } from '../src/charts/guess-drawing.ts';
import { fieldOf, formatNumber } from '../src/charts/values.ts';

function result(types, rows) {
  return { columns: Object.entries(types).map(([name, type]) => ({ name, type })), rows };
}

test.each([
  ['DATE', '2024-03-31', '2024-03-31T00:00Z'],
  ['TIMESTAMP', '2024-03-31 02:30:00.123456', '2024-03-31T02:30:00.123Z'],
  ['TIMESTAMP WITH TIME ZONE', '2024-03-31 02:30:00+02', '2024-03-31T00:30Z'],
])('places a %s whatever the zone of the reader', (type, text, utc) => {
  expect(fieldOf(result({ at: type }, []), 'at').number([text])).toBe(Date.parse(utc));
});

test('numbers get separators, and long ones keep every digit', () => {
  const texts = [1234.567, 0.000123, '6193794772065480245', null].map((it) => formatNumber(it));
  expect(texts).toEqual(['1,234.57', '0.00012', '6193794772065480245', '–']);
});

test('neighbouring 64-bit ids get a place each', () => {
  const ids = ['6193794772065480245', '6193794772065480246'];
  const rows = result(
    { id: 'BIGINT', n: 'INTEGER' },
    ids.map((id) => [id, 1]),
  );
  expect(axisChart({ type: 'line', x: 'id', y: 'n' }, rows, {}).xAxis.data).toEqual(ids);
});

test('series keep the order of the rows, and their points are put in order', () => {
  const rows = result({ s: 'VARCHAR', x: 'INTEGER' }, [
    ['a', 3],
    ['a', 2],
    ['b', 1],
  ]);
  const { series } = axisChart({ type: 'line', x: 'x', y: 'x', series: 's' }, rows, {});
  expect(series.map(({ name, data }) => `${name} ${data.join(' ')}`)).toEqual([
    'a 2,2 3,3',
    'b 1,1',
  ]);
});

test('a map joins rows into lines, and at 60° draws a degree half as wide as tall', () => {
  const rows = result({ id: 'INTEGER', lat: 'DOUBLE', lon: 'DOUBLE' }, [
    [1, 59, 10],
    [2, 60, 10],
    [1, null, 3],
    [1, 61, 12],
  ]);
  const drawing = { type: 'map', latitude: 'lat', longitude: 'lon', line: 'id' };
  const { geo, series } = mapChart(drawing, rows, {});
  expect(geo.aspectScale).toBeCloseTo(0.5);
  expect(series.data.map(({ coords }) => coords.join(' '))).toEqual(['10,59 12,61']);
});

test.each([
  [{ shop: 'VARCHAR', total: 'DOUBLE' }, 5, { type: 'bar', x: 'shop', y: 'total' }],
  [{ total: 'DOUBLE', day: 'DATE' }, 5, { type: 'line', x: 'day', y: 'total' }],
  [{ a: 'DOUBLE', b: 'DOUBLE' }, 99, { type: 'scatter', x: 'a', y: 'b' }],
  [{ lat: 'DOUBLE', lon: 'DOUBLE' }, 5, { type: 'map', latitude: 'lat', longitude: 'lon' }],
  [{ total: 'BIGINT' }, 1, { type: 'number', value: 'total' }],
  [{ shop: 'VARCHAR' }, 5, { type: 'table' }],
])('guesses a drawing for %j', (types, count, drawing) => {
  expect(guessDrawing(result(types, Array(count).fill([])))).toEqual(drawing);
});
