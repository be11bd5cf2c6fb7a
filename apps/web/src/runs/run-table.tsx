import type { RunBrief } from '@headrace/server/api';
import { Table } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { path } from '../api/client.ts';
import { ListTable } from '../ui/list-table.tsx';
import { StatusLabel, statusOf } from '../ui/status.tsx';
import { Elapsed, RelativeTime } from '../ui/time.tsx';
import { TRIGGER_WORDS } from './trigger-words.ts';

interface RunTableProps {
  label: string;
  runs: RunBrief[];
  /** Name each run's flow, where the page does not. */
  withFlow?: boolean;
}

function noteOf({ note, warnings: [first] }: RunBrief): string | undefined {
  return note ?? (first && `${first.node}: ${first.message}`);
}

export function RunTable({ label, runs, withFlow }: RunTableProps): ReactNode {
  const columns = {
    Run: withFlow ? 320 : 190,
    Status: 200,
    Trigger: 140,
    Created: 150,
    Duration: 100,
    Note: undefined,
  };
  return (
    <ListTable label={label} columns={columns}>
      {runs.map((run) => (
        <Table.Tr key={run.id}>
          <Table.Td>
            <Link to={path`/runs/${run.id}`} data-row-link>
              {withFlow ? `${run.flow} · ${run.date}` : run.date}
            </Link>
          </Table.Td>
          <Table.Td>
            <StatusLabel {...statusOf(run)} />
          </Table.Td>
          <Table.Td>{TRIGGER_WORDS[run.trigger]}</Table.Td>
          <Table.Td>
            <RelativeTime at={run.createdAt} />
          </Table.Td>
          <Table.Td>
            <Elapsed from={run.startedAt} to={run.finishedAt} />
          </Table.Td>
          <Table.Td c="dimmed" title={noteOf(run)}>
            {noteOf(run)}
          </Table.Td>
        </Table.Tr>
      ))}
    </ListTable>
  );
}
