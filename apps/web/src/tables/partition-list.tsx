import type { TableStats } from '@headrace/server/api';
import { Table } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { PARTITIONS_PER_PAGE, usePartitions } from '../api/tables.ts';
import { countOf, formatBytes, formatCount } from '../ui/format.ts';
import { ListTable } from '../ui/list-table.tsx';
import { Loaded } from '../ui/states.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Pager, Toolbar, ToolbarText } from '../ui/toolbar.tsx';
import classes from './tables.module.css';
import { Writer } from './writer.tsx';

const COLUMNS = { Partition: undefined, Rows: 140, Size: 110, Written: 160, 'By the run': 300 };

/** Folder names escape punctuation, such as the colons of a time. */
function readable(path: string): string {
  const plain = path.replaceAll('=__HIVE_DEFAULT_PARTITION__', '=null').replaceAll('/', ', ');
  return plain.replace(/%([0-7][0-9A-F])/g, (_, hex) => String.fromCharCode(Number(`0x${hex}`)));
}

export function PartitionList({ table }: { table: TableStats }): ReactNode {
  const [offset, setOffset] = useState(0);
  const turn = (pages: number) => () => setOffset(offset + pages * PARTITIONS_PER_PAGE);
  return (
    <Loaded query={usePartitions(table, offset)}>
      {({ items, total }) => (
        <div className={classes.list} data-figures="2 3">
          <ListTable label="Partitions" columns={COLUMNS}>
            {items.map(({ path, rows, bytes, writtenAt, writer }) => (
              <Table.Tr key={path}>
                <Table.Td title={path}>{readable(path) || 'The whole table'}</Table.Td>
                <Table.Td>{formatCount(rows)}</Table.Td>
                <Table.Td>{formatBytes(bytes)}</Table.Td>
                <Table.Td>
                  <RelativeTime at={writtenAt} />
                </Table.Td>
                <Table.Td>
                  <Writer writer={writer} />
                </Table.Td>
              </Table.Tr>
            ))}
          </ListTable>
          <Toolbar below>
            <ToolbarText>
              {items.length < total &&
                `${formatCount(offset + 1)}–${formatCount(offset + items.length)} of `}
              {countOf(total, 'partition')}
            </ToolbarText>
            <Pager
              labels={['Later partitions', 'Earlier partitions']}
              onBack={offset > 0 ? turn(-1) : undefined}
              onNext={offset + PARTITIONS_PER_PAGE < total ? turn(1) : undefined}
            />
          </Toolbar>
        </div>
      )}
    </Loaded>
  );
}
