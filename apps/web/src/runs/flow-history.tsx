import type { FlowSummary, Grid } from '@headrace/server/api';
import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { path } from '../api/client.ts';
import type { BackfillRange } from '../api/operations.ts';
import { useGrid } from '../api/runs.ts';
import { Loaded } from '../ui/states.tsx';
import { lookOf, statusOf } from '../ui/status.tsx';
import { Pager, Toolbar, ToolbarText } from '../ui/toolbar.tsx';
import { useSearchValue } from '../ui/use-search-value.ts';
import { GridTable } from './grid-table.tsx';
import { TrendCharts } from './trend-charts.tsx';

interface FlowHistoryProps {
  flow: FlowSummary;
  onBackfill(range: BackfillRange): void;
}

/** A stretch of a flow's periods: how long they took, their rows, and how each node went. */
export function FlowHistory(props: FlowHistoryProps): ReactNode {
  const [to, setTo] = useSearchValue('to');
  return (
    <Loaded query={useGrid(props.flow.id, to)}>
      {(grid) => <Stretch {...props} grid={grid} onMove={setTo} />}
    </Loaded>
  );
}

interface StretchProps extends FlowHistoryProps {
  grid: Grid;
  onMove(to: string | undefined): void;
}

function Stretch({ flow, grid, onBackfill, onMove }: StretchProps): ReactNode {
  const navigate = useNavigate();
  const [chosen, choose] = useSearchValue('node');
  const { periods, earlier, later, lastRun } = grid;
  const node = grid.nodes.find((it) => it === chosen);
  const count = (look: string): number =>
    periods.filter(({ run }) => run && lookOf(statusOf(run)) === look).length;
  const [warned, undone] = [count('warned'), count('undone')];
  const missing = periods.filter((it) => it.missing).length;
  const gaps = periods.filter((it) => it.missing || it.run?.status === 'failed');
  const [from, to] = [gaps[0]?.date, gaps.at(-1)?.date];

  return (
    <>
      <Toolbar>
        <Pager
          labels={['Earlier dates', 'Later dates']}
          onBack={() => onMove(earlier)}
          onNext={later ? () => onMove(later) : undefined}
        />
        <b>
          {periods[0]?.date} to {periods.at(-1)?.date}
        </b>
        <ToolbarText>
          {count('succeeded') + warned} succeeded{warned > 0 && ` (${warned} with warnings)`} ·{' '}
          {count('failed')} failed · {undone > 0 && `${undone} undone · `}
          {missing} missing
        </ToolbarText>
        {lastRun && !periods.some(({ run }) => run) && (
          <Button size="xs" variant="default" onClick={() => onMove(lastRun)}>
            Go to the last run
          </Button>
        )}
        {from && to && (
          <Button
            size="xs"
            variant="default"
            onClick={() => onBackfill({ from, to, missing: true })}
          >
            Backfill missing and failed
          </Button>
        )}
      </Toolbar>
      <TrendCharts grid={grid} node={node} onOpen={(run) => navigate(path`/runs/${run}`)} />
      <GridTable
        grid={grid}
        unit={flow.period}
        selected={node}
        onSelect={choose}
        onBackfill={(date) => onBackfill({ from: date, to: date, missing: true })}
      />
    </>
  );
}
