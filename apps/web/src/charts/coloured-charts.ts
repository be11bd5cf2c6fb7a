import type { Drawing, Json } from '@headrace/flow';
import type { SeriesOption, VisualMapComponentOption } from 'echarts';
import type { ChartColors, ChartOption } from './chart.tsx';
import { type TooltipLine, tooltipOf } from './tooltip.ts';
import {
  extentOf,
  type Field,
  fieldOf,
  formatMeasure,
  formatNumber,
  groupRows,
  type Result,
  withUnit,
} from './values.ts';

/** Colours marks by `value`, and draws the key to those colours. */
function colourScale(
  drawing: Drawing,
  result: Result,
  colors: ChartColors,
): VisualMapComponentOption {
  const { good, range, decimals, unit } = drawing;
  const [min, max] = range ?? extentOf(result.rows, fieldOf(result, drawing.value));
  const shades = { high: colors.verdict, low: colors.verdict.toReversed() };
  const end = (value: number): string => formatNumber(value, range ? undefined : decimals);
  return {
    type: 'continuous',
    min,
    max: max > min ? max : min + 1,
    inRange: { color: good ? shades[good] : colors.amount },
    text: [withUnit(end(max), unit), end(min)],
    textStyle: { color: colors.dimmed, fontSize: 11 },
    orient: 'horizontal',
    itemWidth: 8,
    itemHeight: 110,
    hoverLink: false,
    padding: 0,
    right: 8,
    bottom: 3,
  };
}

/** Numbers and times are put in order. Text keeps the order of the rows. */
function categoriesOf(rows: Json[][], field: Field): Map<string, number> {
  const ordered =
    field.kind === 'text'
      ? rows
      : rows.toSorted((a, b) => Number(field.number(a)) - Number(field.number(b)));
  return new Map([...groupRows(ordered, field).keys()].map((text, index) => [text, index]));
}

export function heatMap(drawing: Drawing, result: Result, colors: ChartColors): ChartOption {
  const [x, y] = [fieldOf(result, drawing.x), fieldOf(result, String(drawing.y))];
  const value = fieldOf(result, drawing.value);
  const [across, down] = [categoriesOf(result.rows, x), categoriesOf(result.rows, y)];
  const rows = result.rows.filter((row) => value.number(row) !== null);
  const axis = { type: 'category', axisLine: { show: false }, splitLine: { show: false } } as const;
  const isCoarse = across.size <= 40 && down.size <= 20;
  return {
    grid: { left: 2, right: 2, top: 2, bottom: 40, outerBounds: { left: 0, right: 0, top: 0 } },
    xAxis: { ...axis, data: [...across.keys()], name: drawing.xTitle, nameLocation: 'middle' },
    yAxis: { ...axis, data: [...down.keys()], inverse: y.kind === 'text' },
    visualMap: colourScale(drawing, result, colors),
    tooltip: {
      formatter: tooltipOf(({ dataIndex }) => {
        const row = rows[dataIndex] ?? [];
        const amount = formatMeasure(value.raw(row), drawing);
        return [`${y.text(row)}, ${x.text(row)}`, [value.name, amount]];
      }),
    },
    series: {
      type: 'heatmap',
      progressive: 0,
      itemStyle: isCoarse ? { borderColor: colors.raised, borderWidth: 2, borderRadius: 3 } : {},
      data: rows.map((it) => [across.get(x.text(it)), down.get(y.text(it)), value.number(it)]),
    } as SeriesOption,
  };
}

/** Points, or with `line` the rows that share its value joined in their order. */
export function mapChart(drawing: Drawing, result: Result, colors: ChartColors): ChartOption {
  const [latitude, longitude, value, label] = [
    fieldOf(result, drawing.latitude),
    fieldOf(result, drawing.longitude),
    fieldOf(result, drawing.value),
    fieldOf(result, drawing.label ?? drawing.line),
  ];
  const placeOf = (row: Json[]): (number | null)[] => [longitude.number(row), latitude.number(row)];
  const rows = result.rows.filter((row) => !placeOf(row).includes(null));
  const marks = drawing.line
    ? [...groupRows(rows, fieldOf(result, drawing.line)).values()].filter((it) => it.length > 1)
    : rows.map((row) => [row]);
  const [[west, east], [south, north]] = [extentOf(rows, longitude), extentOf(rows, latitude)];
  const margin = Math.max(east - west, north - south) * 0.02 || 0.01;
  const shape = drawing.line
    ? {
        type: 'lines',
        polyline: true,
        lineStyle: { width: 3, opacity: 1, cap: 'round', join: 'round' },
        emphasis: { lineStyle: { width: 6 } },
        data: marks.map((own) => ({ coords: own.map(placeOf), value: value.number(own[0] ?? []) })),
      }
    : {
        type: 'scatter',
        symbolSize: rows.length > 500 ? 5 : 9,
        data: rows.map((row) => [...placeOf(row), value.number(row)]),
      };
  return {
    geo: {
      map: 'blank',
      boundingCoords: [
        [west - margin, north + margin],
        [east + margin, south - margin],
      ],
      // A degree of longitude shrinks towards the poles. With this, a mile is as wide as it is tall.
      aspectScale: Math.max(Math.cos(((north + south) / 2) * (Math.PI / 180)), 0.05),
      preserveAspect: true,
      left: 0,
      right: 0,
      top: 0,
      bottom: 12,
    },
    ...(drawing.value && { visualMap: colourScale(drawing, result, colors) }),
    tooltip: {
      formatter: tooltipOf(({ dataIndex }) => {
        const row = marks[dataIndex]?.[0] ?? [];
        const amount: TooltipLine = [value.name, formatMeasure(value.raw(row), drawing)];
        const heading = label.name ? label.text(row) : placeOf(row).reverse().join(', ');
        return drawing.value ? [heading, amount] : [heading];
      }),
    },
    series: { coordinateSystem: 'geo', progressive: 0, ...shape } as SeriesOption,
  };
}
