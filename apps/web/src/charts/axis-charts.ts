import type { Drawing, Json } from '@headrace/flow';
import type { SeriesOption, XAXisComponentOption, YAXisComponentOption } from 'echarts';
import type { ChartColors, ChartOption } from './chart.tsx';
import { type TooltipLine, tooltipOf } from './tooltip.ts';
import {
  type Field,
  fieldOf,
  formatMeasure,
  formatNumber,
  formatTick,
  groupRows,
  type Result,
  withUnit,
} from './values.ts';

const MAX_LABELLED_BARS = 12;
const DAY_MILLIS = 86_400_000;

interface Series {
  name: string;
  y: Field;
  rows: Json[][];
}

/** One for each `y` column and each value of `series`. */
function seriesOf(drawing: Drawing, result: Result, rows: Json[][]): Series[] {
  const measures = [drawing.y ?? []].flat().map((name) => fieldOf(result, name));
  if (!drawing.series) return measures.map((y) => ({ name: y.name, y, rows }));
  const field = fieldOf(result, drawing.series);
  const groups = groupRows(rows, field);
  // Colours follow the query's own order, so that tiles can agree on them.
  return [...groupRows(result.rows, field).keys()].flatMap((group) =>
    measures.map((y) => ({
      name: measures.length > 1 ? `${group} · ${y.name}` : group,
      y,
      rows: groups.get(group) ?? [],
    })),
  );
}

export const LEGEND = { type: 'scroll', icon: 'circle', itemWidth: 8, itemHeight: 8 } as const;

/** Lines, bars and scatter plots. */
export function axisChart(drawing: Drawing, result: Result, colors: ChartColors): ChartOption {
  const { type, horizontal, stack, range } = drawing;
  const x = fieldOf(result, drawing.x);
  // Whole numbers that came as text would fall on one spot of a numeric axis.
  const isLongInteger = (value: Json): boolean =>
    typeof value === 'string' && /^-?\d+$/.test(value);
  const hasIds = x.kind === 'number' && result.rows.map(x.raw).some(isLongInteger);
  const isCategory = x.kind === 'text' || hasIds || type === 'bar';
  const rows = isCategory
    ? result.rows
    : result.rows
        .filter((row) => x.number(row) !== null)
        .sort((a, b) => Number(x.number(a)) - Number(x.number(b)));
  const categories = isCategory ? [...groupRows(rows, x).keys()] : [];
  const places = new Map(categories.map((text, index) => [text, index]));
  const all = seriesOf(drawing, result, rows);
  const isLabelled = type === 'bar' && all.length === 1 && rows.length <= MAX_LABELLED_BARS;

  const series = all.map(({ name, y, rows: own }) => {
    const data = own.map((row) => {
      const point = [isCategory ? places.get(x.text(row)) : x.number(row), y.number(row)];
      return horizontal ? point.reverse() : point;
    });
    const label = {
      show: isLabelled,
      position: horizontal ? 'right' : 'top',
      color: colors.text,
      fontSize: 11,
      formatter: ({ dataIndex }: { dataIndex: number }) =>
        formatMeasure(y.raw(own[dataIndex] ?? []), drawing),
    };
    const looks = {
      line: { showSymbol: own.length <= 40, symbol: 'circle', symbolSize: 5 },
      bar: {
        stack: stack ? 'all' : undefined,
        barMaxWidth: horizontal ? 16 : 48,
        itemStyle: { borderRadius: stack ? 0 : horizontal ? [0, 3, 3, 0] : [3, 3, 0, 0] },
        label,
      },
      scatter: { symbolSize: rows.length > 100 ? 5 : 8, itemStyle: { opacity: 0.65 } },
    }[type as 'line' | 'bar' | 'scatter'];
    const lineStyle = { width: own.length > 150 ? 1.25 : 2 };
    return { type, name, data, lineStyle, progressive: 0, ...looks } as SeriesOption;
  });

  const across = {
    ...(isCategory
      ? { type: 'category', data: categories, axisLabel: { width: 140, overflow: 'truncate' } }
      : continuousAxis(x, rows, type)),
    inverse: horizontal,
    name: drawing.xTitle,
    nameLocation: 'middle',
    nameGap: 24,
    splitLine: { show: false },
    axisLine: { onZero: type === 'bar' },
  };
  const along = {
    type: 'value',
    // A bar's length means nothing unless it starts at zero.
    scale: type !== 'bar',
    min: range?.[0],
    max: range?.[1] ?? (isLabelled ? ({ max }: { max: number }) => Math.max(max, 0) : undefined),
    splitNumber: 3,
    axisLine: { show: false },
    splitLine: { show: !isLabelled },
    axisLabel: {
      show: !isLabelled,
      formatter: (value: number) => withUnit(formatTick(value), drawing.unit),
    },
  };
  const hasLegend = all.length > 1;
  return {
    grid: {
      left: 2,
      right: isLabelled && horizontal ? 56 : 10,
      top: (hasLegend ? 22 : 0) + (horizontal ? 2 : isLabelled ? 20 : 10),
      bottom: horizontal && isLabelled ? 2 : 22,
      outerBounds: { left: 0, right: 0, top: 0, bottom: 2 },
    },
    legend: { ...LEGEND, show: hasLegend, top: 0, right: 0 },
    tooltip: {
      trigger: type === 'scatter' ? 'item' : 'axis',
      axisPointer: { type: type === 'bar' ? 'shadow' : 'line' },
      formatter: tooltipOf((first, marks) => {
        const row = all[first.seriesIndex]?.rows[first.dataIndex] ?? [];
        const lines = marks.map(({ seriesIndex, dataIndex, color }): TooltipLine => {
          const own = all[seriesIndex];
          const value = own?.y.raw(own.rows[dataIndex] ?? []) ?? null;
          return [own?.name ?? '', formatMeasure(value, drawing), hasLegend ? color : undefined];
        });
        if (type !== 'scatter') return [x.text(row), ...lines];
        const heading = drawing.label ? fieldOf(result, drawing.label).text(row) : '';
        return [heading, [drawing.xTitle ?? x.name, formatNumber(x.raw(row))], ...lines];
      }),
    },
    xAxis: (horizontal ? along : across) as XAXisComponentOption,
    yAxis: (horizontal ? across : along) as YAXisComponentOption,
    series,
  };
}

function continuousAxis(x: Field, rows: Json[][], type: Drawing['type']): object {
  const stepsBy = (step: number): boolean => rows.every((it) => Number(x.number(it)) % step === 0);
  if (x.kind === 'time') {
    const formatter = { year: '{yyyy}', month: '{MMM}', day: '{MMM} {d}' };
    const minInterval = stepsBy(DAY_MILLIS) ? DAY_MILLIS : undefined;
    return { type: 'time', splitNumber: 5, minInterval, axisLabel: { formatter } };
  }
  return {
    type: 'value',
    scale: true,
    minInterval: stepsBy(1) ? 1 : undefined,
    ...(type === 'line' && { min: 'dataMin', max: 'dataMax' }),
    // Without a separator, as these are often years.
    axisLabel: { formatter: (value: number) => formatTick(value).replace(',', '') },
  };
}
