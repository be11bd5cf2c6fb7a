import { formatMillis, type PeriodUnit } from '@headrace/flow';
import type { Grid, GridCell } from '@headrace/server/api';
import { useVirtualizer } from '@tanstack/react-virtual';
import { DateTime } from 'luxon';
import { type ReactNode, useRef } from 'react';
import { Link } from 'react-router';
import { path } from '../api/client.ts';
import { countOf } from '../ui/format.ts';
import { lookOf, StatusIcon, statusOf, statusWord } from '../ui/status.tsx';
import { messagesOn } from '../ui/warnings.tsx';
import classes from './grid.module.css';

const ROW_HEIGHT = 26;

/** A column's own label, and that of the stretch it is in. */
const LABELS: Record<PeriodUnit, [own: string, group: string]> = {
  hour: ['HH', 'MMM d'],
  day: ['d', 'MMM'],
  month: ['MMM', 'yyyy'],
};

type Period = Grid['periods'][number];

interface GridTableProps {
  grid: Grid;
  unit: PeriodUnit;
  selected: string | undefined;
  onSelect(node: string | undefined): void;
  onBackfill(date: string): void;
}

/** Dates by nodes. The keyboard goes along the row of runs, and a run's page has its tasks. */
export function GridTable({
  grid,
  unit,
  selected,
  onSelect,
  onBackfill,
}: GridTableProps): ReactNode {
  const { nodes, periods } = grid;
  const frame = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: nodes.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 5,
  });
  const visible = virtual.getVirtualItems();
  const labels = periods.map(({ date }) => {
    const time = DateTime.fromISO(date.slice(0, 16), { zone: 'UTC', locale: 'en-US' });
    return LABELS[unit].map((format) => time.toFormat(format));
  });
  const heading = (node: string | undefined): ReactNode => (
    <th scope="row">
      <button
        type="button"
        title="Show in the charts"
        aria-pressed={node === selected}
        onClick={() => onSelect(node)}
      >
        {node ?? 'Whole run'}
      </button>
    </th>
  );

  return (
    <div ref={frame} className={classes.frame}>
      <table aria-label="Dates by nodes">
        <thead>
          <tr>
            <td />
            {periods.map(({ date }, index) => (
              <th key={date} scope="col" title={date}>
                <b>{labels[index]?.[1] !== labels[index - 1]?.[1] && labels[index]?.[1]}</b>
                {labels[index]?.[0]}
              </th>
            ))}
          </tr>
          <tr>
            {heading(undefined)}
            {periods.map((period) => (
              <td key={period.date}>
                <RunCell period={period} onBackfill={onBackfill} />
              </td>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr style={{ height: visible[0]?.start ?? 0 }} />
          {visible.map(({ index }) => (
            <tr key={index} style={{ height: ROW_HEIGHT }}>
              {heading(nodes[index])}
              {periods.map((period) => (
                <td key={period.date}>
                  <TaskCell period={period} node={nodes[index] ?? ''} cell={period.cells[index]} />
                </td>
              ))}
            </tr>
          ))}
          <tr style={{ height: virtual.getTotalSize() - (visible.at(-1)?.end ?? 0) }} />
        </tbody>
      </table>
    </div>
  );
}

function RunCell({
  period,
  onBackfill,
}: {
  period: Period;
  onBackfill(date: string): void;
}): ReactNode {
  const { date, run, missing } = period;
  const label = `${date}: ${run ? statusWord(statusOf(run)) : 'No run. Backfill it'}`;
  const common = { className: classes.cell, title: label, 'aria-label': label };
  if (!run) {
    return (
      <button
        {...common}
        type="button"
        data-missing={missing || undefined}
        onClick={() => onBackfill(date)}
      >
        +
      </button>
    );
  }
  return (
    <Link {...common} to={path`/runs/${run.id}`} data-status={lookOf(statusOf(run))}>
      <StatusIcon {...statusOf(run)} />
    </Link>
  );
}

interface TaskCellProps {
  period: Period;
  node: string;
  cell: GridCell | null | undefined;
}

function TaskCell({ period: { date, run, missing }, node, cell }: TaskCellProps): ReactNode {
  if (!run || !cell) return <span className={classes.cell} data-missing={missing || undefined} />;
  const { status, millis, rows } = cell;
  const warnings = messagesOn(cell.node, run.warnings).length;
  const state = { status, warnings, undone: run.undone !== null && status === 'succeeded' };
  const look = lookOf(state);
  const facts = [
    statusWord(state),
    millis !== null && formatMillis(millis),
    rows !== null && countOf(rows, 'row'),
  ];
  const label = `${node}, ${date}: ${facts.filter(Boolean).join(', ')}`;
  return (
    <Link
      className={classes.cell}
      to={path`/runs/${run.id}?node=${cell.node}`}
      tabIndex={-1}
      title={label}
      aria-label={label}
      data-status={look}
    >
      {/* Success is left plain, so that everything else stands out. */}
      {look !== 'succeeded' && <StatusIcon {...state} size={14} />}
    </Link>
  );
}
