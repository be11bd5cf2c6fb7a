import type { Rows } from '@headrace/server/api';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useMemo, useRef } from 'react';
import { cellText } from './cell-text.ts';
import classes from './rows-grid.module.css';

const ROW_HEIGHT = 26;
const NUMERIC = /^(U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL\(.*\))$/;

/** Wide enough for the heading and the first values, in characters. */
function widthOf({ columns, rows }: Rows, index: number): number {
  const { name = '', type = '' } = columns[index] ?? {};
  const texts = rows.slice(0, 100).map((row) => cellText(row[index], type));
  return Math.min(Math.max(...[name, type, ...texts].map((text) => text.length)), 40) + 4;
}

interface RowsGridProps {
  data: Rows;
  label: string;
  /** A few words under each column's type. */
  notes?: string[];
}

/** Rows of data under their names and types. Only those in view are in the page. */
export function RowsGrid({ data, label, notes }: RowsGridProps): ReactNode {
  const frame = useRef<HTMLElement>(null);
  const virtual = useVirtualizer({
    count: data.rows.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  });
  const visible = virtual.getVirtualItems();
  const widths = useMemo(() => data.columns.map((_, index) => widthOf(data, index)), [data]);
  const columns = data.columns.map((column, index) => ({
    ...column,
    index,
    align: NUMERIC.test(column.type) ? ('right' as const) : ('left' as const),
  }));

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section ref={frame} className={classes.frame} aria-label={label} tabIndex={0}>
      <table aria-rowcount={data.rows.length + 1}>
        <thead>
          <tr>
            {columns.map(({ name, type, index, align }) => (
              <th
                key={index}
                style={{
                  width: `${Math.max(widths[index] ?? 0, (notes?.[index]?.length ?? 0) + 2)}ch`,
                  textAlign: align,
                }}
              >
                {name}
                <small title={type}>{type}</small>
                {notes && <small>{notes[index]}</small>}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          <tr style={{ height: visible[0]?.start ?? 0 }} />
          {visible.map(({ index: row }) => (
            <tr key={row} aria-rowindex={row + 2} style={{ height: ROW_HEIGHT }}>
              {columns.map(({ type, index, align }) => {
                const value = data.rows[row]?.[index];
                const text = cellText(value, type);
                return (
                  <td key={index} title={text} style={{ textAlign: align }}>
                    {value === null ? <i>null</i> : text}
                  </td>
                );
              })}
              <td />
            </tr>
          ))}
          <tr style={{ height: virtual.getTotalSize() - (visible.at(-1)?.end ?? 0) }} />
        </tbody>
      </table>
    </section>
  );
}
