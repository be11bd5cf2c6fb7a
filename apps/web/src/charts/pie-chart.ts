import type { Drawing } from '@headrace/flow';
import { LEGEND } from './axis-charts.ts';
import type { ChartColors, ChartOption } from './chart.tsx';
import { tooltipOf } from './tooltip.ts';
import { fieldOf, formatMeasure, type Result } from './values.ts';

export function pieChart(drawing: Drawing, result: Result, colors: ChartColors): ChartOption {
  const [label, value] = [fieldOf(result, drawing.label), fieldOf(result, drawing.value)];
  return {
    legend: { ...LEGEND, bottom: 0 },
    tooltip: {
      formatter: tooltipOf(({ dataIndex, percent }) => {
        const row = result.rows[dataIndex] ?? [];
        const amount = formatMeasure(value.raw(row), drawing);
        return [label.text(row), [value.name, amount], ['share', `${percent}%`]];
      }),
    },
    series: {
      type: 'pie',
      bottom: 24,
      radius: ['48%', '76%'],
      percentPrecision: 1,
      minShowLabelAngle: 10,
      itemStyle: { borderColor: colors.raised, borderWidth: 2, borderRadius: 4 },
      label: { color: colors.text, fontSize: 11, formatter: '{d}%' },
      labelLine: { length: 6, length2: 6 },
      data: result.rows.map((row) => ({ name: label.text(row), value: value.number(row) ?? '-' })),
    },
  };
}
