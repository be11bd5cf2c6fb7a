import { Box } from '@mantine/core';
import { lazy, type ReactNode, Suspense } from 'react';
import { Loading } from '../ui/states.tsx';
import type { ChartProps } from './echarts-view.tsx';

export type { ChartColors } from './chart-theme.ts';
export type { ChartOption } from './echarts-view.tsx';

const EChartsView = lazy(async () => ({
  default: (await import('./echarts-view.tsx')).EChartsView,
}));

/** A chart in the page's theme that fills its flex parent. ECharts is fetched on first use. */
export function Chart(props: ChartProps): ReactNode {
  return (
    <Box display="flex" flex={1} mih={0} miw={0} pos="relative">
      <Suspense fallback={<Loading />}>
        <EChartsView {...props} />
      </Suspense>
    </Box>
  );
}
