import type { Attempt } from '@headrace/server/api';
import { Anchor, Table } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatTime } from '../ui/format.ts';
import { ListTable } from '../ui/list-table.tsx';
import { StatusLabel } from '../ui/status.tsx';
import { Elapsed } from '../ui/time.tsx';

const COLUMNS = {
  Attempt: 110,
  Status: 130,
  Started: 250,
  Duration: 100,
  Worker: 150,
  Error: undefined,
};

interface AttemptTableProps {
  attempts: Attempt[];
  onOpenLog(attempt: number): void;
}

export function AttemptTable({ attempts, onOpenLog }: AttemptTableProps): ReactNode {
  return (
    <ListTable label="Attempts" columns={COLUMNS}>
      {attempts.map(({ number, status, startedAt, finishedAt, worker, error }) => (
        <Table.Tr key={number}>
          <Table.Td>
            <Anchor component="button" inherit c="var(--accent)" onClick={() => onOpenLog(number)}>
              Log of #{number}
            </Anchor>
          </Table.Td>
          <Table.Td>
            <StatusLabel status={status} />
          </Table.Td>
          <Table.Td>{formatTime(startedAt)}</Table.Td>
          <Table.Td>
            <Elapsed from={startedAt} to={finishedAt} />
          </Table.Td>
          <Table.Td title={worker}>{worker}</Table.Td>
          <Table.Td title={error ?? undefined}>{error}</Table.Td>
        </Table.Tr>
      ))}
    </ListTable>
  );
}
