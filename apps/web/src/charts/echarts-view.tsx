import { useComputedColorScheme } from '@mantine/core';
import type { EChartsOption } from 'echarts';
import {
  BarChart,
  HeatmapChart,
  LineChart,
  LinesChart,
  PieChart,
  ScatterChart,
} from 'echarts/charts';
import {
  GeoComponent,
  GridComponent,
  LegendComponent,
  TooltipComponent,
  VisualMapContinuousComponent,
} from 'echarts/components';
import { type ECharts, init, use as register, registerMap } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { type ChartColors, chartTheme, readColors } from './chart-theme.ts';

// Only what is named here is bundled.
register([BarChart, HeatmapChart, LineChart, LinesChart, PieChart, ScatterChart, SVGRenderer]);
register([GeoComponent, GridComponent, LegendComponent, TooltipComponent]);
register(VisualMapContinuousComponent);
// A map shows the data's own coordinates and nothing else.
registerMap('blank', { type: 'FeatureCollection', features: [] });

export type ChartOption = EChartsOption;

export interface ChartProps {
  /** What it shows, for those who cannot see it. */
  label: string;
  option(colors: ChartColors): ChartOption;
  /** Given the index of the datum that was clicked. */
  onSelect?(index: number): void;
}

export function EChartsView({ label, option, onSelect }: ChartProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [drawn, setDrawn] = useState<{ chart: ECharts; colors: ChartColors }>();
  const scheme = useComputedColorScheme();
  const select = useEffectEvent((index: number) => onSelect?.(index));

  useEffect(() => {
    const element = frame.current as HTMLDivElement;
    let chart: ECharts | undefined;
    // The first call comes once the element has its size and the page its new colours.
    const observer = new ResizeObserver(() => {
      if (chart) return chart.resize();
      const colors = readColors(element, scheme);
      const theme = chartTheme(colors, getComputedStyle(element).fontFamily);
      chart = init(element, theme, { renderer: 'svg' });
      chart.on('click', ({ dataIndex }) => select(dataIndex));
      setDrawn({ chart, colors });
    });
    observer.observe(element);
    return () => {
      observer.disconnect();
      chart?.dispose();
    };
  }, [scheme]);

  useEffect(() => {
    if (!drawn || drawn.chart.isDisposed()) return;
    // Times are read and written as UTC, so the reader's own zone never shifts them.
    const whole = { animation: false, useUTC: true, ...option(drawn.colors) };
    drawn.chart.setOption(whole, { notMerge: true });
  }, [drawn, option]);

  return (
    <div ref={frame} role="img" aria-label={label} style={{ position: 'absolute', inset: 0 }} />
  );
}
