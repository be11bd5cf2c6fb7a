import { checkDrawing, type Drawing } from '@headrace/flow';
import { type ReactNode, useCallback } from 'react';
import { ErrorBox } from '../ui/error-box.tsx';
import { RowsGrid } from '../ui/rows-grid.tsx';
import { axisChart } from './axis-charts.ts';
import { Chart, type ChartColors } from './chart.tsx';
import classes from './charts.module.css';
import { heatMap, mapChart } from './coloured-charts.ts';
import { pieChart } from './pie-chart.ts';
import { fieldOf, formatNumber, type Result } from './values.ts';

const OPTIONS = {
  line: axisChart,
  bar: axisChart,
  scatter: axisChart,
  pie: pieChart,
  heatmap: heatMap,
  map: mapChart,
};

const LABELS = /(^|[\W_])(id|key|code|no|number|year|zip|port|time)([\W_]|$)|id$/i;

interface DrawnRowsProps {
  drawing: Drawing;
  result: Result;
  label: string;
}

/** Rows as a number, a chart or a table, or else the reason why they cannot be drawn so. */
export function DrawnRows({ drawing, result, label }: DrawnRowsProps): ReactNode {
  const { type } = drawing;
  const option = useCallback(
    (colors: ChartColors) => OPTIONS[drawing.type as keyof typeof OPTIONS](drawing, result, colors),
    [drawing, result],
  );
  const findings = checkDrawing(drawing, result.columns);
  if (findings.length > 0)
    return <ErrorBox>{findings.map((it) => it.message).join('\n')}</ErrorBox>;
  if (result.rows.length === 0) return <Quiet>No rows match.</Quiet>;
  if (type === 'table') return <PlainTable drawing={drawing} result={result} label={label} />;
  if (type === 'number') return <Headline drawing={drawing} result={result} />;
  return <Chart label={label} option={option} />;
}

/** A few calm words in place of a chart. */
export function Quiet({ children }: { children: ReactNode }): ReactNode {
  return <p className={classes.quiet}>{children}</p>;
}

/** A whole number gets separators unless its column's name suggests that it counts nothing. */
function PlainTable({ drawing: { decimals }, result, label }: DrawnRowsProps): ReactNode {
  const { columns } = result;
  const isFraction = columns.map(({ type }) => /^(FLOAT|DOUBLE|DECIMAL)/.test(type));
  const isCount = columns.map(({ name, type }) => /INT(EGER)?$/.test(type) && !LABELS.test(name));
  const rows = result.rows.map((row) =>
    row.map((value, index) => {
      if (value === null) return value;
      if (isCount[index]) return formatNumber(value, 0);
      return decimals !== undefined && isFraction[index] ? formatNumber(value, decimals) : value;
    }),
  );
  return (
    <div className={classes.table}>
      <RowsGrid data={{ columns, rows, truncated: false }} label={label} />
    </div>
  );
}

function Headline({ drawing, result }: Omit<DrawnRowsProps, 'label'>): ReactNode {
  const [row = []] = result.rows;
  const value = fieldOf(result, drawing.value).raw(row);
  const note = fieldOf(result, drawing.note).raw(row);
  const text = formatNumber(value, drawing.decimals);
  return (
    <div className={classes.headline}>
      <p data-long={text.length > 12 || undefined}>
        {text}
        {value !== null && drawing.unit && <small> {drawing.unit}</small>}
      </p>
      {note !== null && <span title={formatNumber(note)}>{formatNumber(note)}</span>}
    </div>
  );
}
