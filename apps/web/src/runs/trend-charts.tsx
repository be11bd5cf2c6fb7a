import { formatMillis } from '@headrace/flow';
import type { Grid, GridCell } from '@headrace/server/api';
import { Flex, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Chart, type ChartColors, type ChartOption } from '../charts/chart.tsx';
import { formatCount } from '../ui/format.ts';

type Bar = Omit<GridCell, 'node'>;

const compact = new Intl.NumberFormat('en-US', { notation: 'compact' });

interface TrendChartsProps {
  grid: Grid;
  /** Without one: whole runs, and the rows of the last node that counts any. */
  node: string | undefined;
  onOpen(run: string): void;
}

export function TrendCharts({
  grid: { nodes, periods },
  node,
  onOpen,
}: TrendChartsProps): ReactNode {
  const cellsOf = (name: string | undefined): (Bar | null)[] =>
    periods.map(({ cells }) => cells[nodes.indexOf(name ?? '')] ?? null);
  const counted =
    node ??
    [...nodes].reverse().find((it) => cellsOf(it).some((cell) => typeof cell?.rows === 'number'));
  const runs = periods.map(({ run }) => {
    const millis =
      run?.startedAt && run.finishedAt
        ? Date.parse(run.finishedAt) - Date.parse(run.startedAt)
        : null;
    return run && { status: run.status, rows: null, millis };
  });
  const charts = [
    { title: `Duration of ${node ?? 'the run'}`, cells: node ? cellsOf(node) : runs, of: 'millis' },
    {
      title: counted ? `Rows of ${counted}` : 'Rows: no node counts any',
      cells: cellsOf(counted),
      of: 'rows',
    },
  ] as const;
  const dates = periods.map(({ date }) => date);

  return (
    <Flex
      flex="none"
      h={176}
      px={20}
      pt={10}
      gap={28}
      style={{ borderBottom: '1px solid var(--line)' }}
    >
      {charts.map(({ title, cells, of }) => (
        <Flex key={of} flex={1} miw={0} direction="column">
          <Text fz={12} fw={600} truncate>
            {title}
          </Text>
          <Chart
            label={`${title}, by date`}
            option={(colors) => bars(dates, cells, of, colors)}
            onSelect={(index) => periods[index]?.run && onOpen(periods[index].run.id)}
          />
        </Flex>
      ))}
    </Flex>
  );
}

function bars(
  dates: string[],
  cells: (Bar | null)[],
  of: 'millis' | 'rows',
  colors: ChartColors,
): ChartOption {
  const [exact, short] =
    of === 'rows' ? [formatCount, compact.format] : [formatMillis, formatMillis];
  const data = cells.map((cell) => ({
    value: cell?.[of] ?? null,
    itemStyle: { color: cell?.status === 'failed' ? colors.bad : colors.accent },
  }));
  return {
    grid: { left: 44, right: 4, top: 14, bottom: 30 },
    tooltip: {
      trigger: 'axis',
      valueFormatter: (it) => (typeof it === 'number' ? exact(it) : '–'),
    },
    xAxis: { type: 'category', data: dates },
    yAxis: {
      type: 'value',
      splitNumber: 3,
      minInterval: 1,
      axisLabel: { formatter: (it: number) => (it === 0 ? '0' : short(it)) },
    },
    series: [
      {
        type: 'bar',
        data,
        barMinHeight: 1,
        itemStyle: { borderRadius: [2, 2, 0, 0], opacity: 0.85 },
      },
    ],
  };
}
