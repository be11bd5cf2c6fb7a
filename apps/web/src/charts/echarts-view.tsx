import { useComputedColorScheme } from '@mantine/core';
import { BarChart, type BarSeriesOption, LineChart, type LineSeriesOption } from 'echarts/charts';
import {
  GridComponent,
  type GridComponentOption,
  LegendComponent,
  type LegendComponentOption,
  TooltipComponent,
  type TooltipComponentOption,
} from 'echarts/components';
import { type ComposeOption, type ECharts, init, use as register } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { type ChartColors, chartTheme, readColors } from './chart-theme.ts';

// Only what is named here is bundled. A new kind of chart goes here and into `ChartOption`.
register([BarChart, LineChart, GridComponent, LegendComponent, TooltipComponent, SVGRenderer]);

export type ChartOption = ComposeOption<
  | BarSeriesOption
  | LineSeriesOption
  | GridComponentOption
  | LegendComponentOption
  | TooltipComponentOption
>;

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
      const colors = readColors(element);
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
    drawn.chart.setOption(
      { animation: false, ...option(drawn.colors) },
      { replaceMerge: ['series'] },
    );
  }, [drawn, option]);

  return (
    <div ref={frame} role="img" aria-label={label} style={{ position: 'absolute', inset: 0 }} />
  );
}
