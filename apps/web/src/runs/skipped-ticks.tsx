import type { FlowSummary } from '@headrace/server/api';
import { Table } from '@mantine/core';
import { IconClockCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useSkippedTicks } from '../api/operations.ts';
import { formatCount, formatTime } from '../ui/format.ts';
import { ListTable } from '../ui/list-table.tsx';
import { Loaded, Notice } from '../ui/states.tsx';

const COLUMNS = { First: 250, Last: 250, Ticks: 130, Reason: undefined };

export function SkippedTicks({ flow }: { flow: FlowSummary }): ReactNode {
  return (
    <Loaded query={useSkippedTicks(flow.id)}>
      {({ items }) =>
        items.length > 0 ? (
          <ListTable label="Skipped ticks" columns={COLUMNS}>
            {items.map(({ first, last, count, reason }) => (
              <Table.Tr key={first}>
                <Table.Td>{formatTime(first, flow.timezone)}</Table.Td>
                <Table.Td>{formatTime(last, flow.timezone)}</Table.Td>
                <Table.Td>{count === null ? 'Over 1,000' : formatCount(count)}</Table.Td>
                <Table.Td title={reason}>{reason}</Table.Td>
              </Table.Tr>
            ))}
          </ListTable>
        ) : (
          <Notice icon={IconClockCheck} title="No tick has been skipped">
            Ticks that get no run are listed here with the reason. A backfill makes up for them.
          </Notice>
        )
      }
    </Loaded>
  );
}
