import { Table } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './list-table.module.css';

interface ListTableProps {
  label: string;
  /** Each column's heading and width. A column without a width takes what is left. */
  columns: Record<string, number | undefined>;
  /** For rows without links, which give the keyboard no other way to scroll. */
  scrollable?: boolean;
  children: ReactNode;
}

/** A table of things to open. A click anywhere in a row follows its link marked `data-row-link`. */
export function ListTable({ label, columns, scrollable, children }: ListTableProps): ReactNode {
  return (
    <div className={classes.frame} tabIndex={scrollable ? 0 : undefined}>
      <Table aria-label={label} layout="fixed" horizontalSpacing={20} stickyHeader highlightOnHover>
        <Table.Thead>
          <Table.Tr>
            {Object.entries(columns).map(([heading, width]) => (
              <Table.Th key={heading} w={width}>
                {heading}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>{children}</Table.Tbody>
      </Table>
    </div>
  );
}
