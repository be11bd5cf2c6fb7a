import type { Status } from '@headrace/flow';
import type { Backfill } from '@headrace/server/api';
import { Button, Table, Text } from '@mantine/core';
import { IconCalendarRepeat } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { path } from '../api/client.ts';
import { useBackfillAction, useBackfills } from '../api/operations.ts';
import { Allowed } from '../ui/allowed.tsx';
import { formatCount } from '../ui/format.ts';
import { ListTable } from '../ui/list-table.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { StatusLabel } from '../ui/status.tsx';
import { TextLink } from '../ui/text-link.tsx';
import { RelativeTime } from '../ui/time.tsx';
import classes from './backfills.module.css';

const COLUMNS = { Range: 290, Status: 140, Progress: undefined, Started: 140, Actions: 190 };
const SHOWN: Status[] = ['succeeded', 'skipped', 'failed', 'cancelled', 'running'];

export function BackfillList({ flow }: { flow: string }): ReactNode {
  return (
    <Loaded query={useBackfills(flow)}>
      {(backfills) =>
        backfills.length > 0 ? (
          <ListTable label="Backfills" columns={COLUMNS}>
            {backfills.map((backfill) => (
              <BackfillRow key={backfill.id} backfill={backfill} />
            ))}
          </ListTable>
        ) : (
          <Notice icon={IconCalendarRepeat} title="No backfills yet">
            Choose Backfill to run this flow for a range of past dates, or only for its gaps.
          </Notice>
        )
      }
    </Loaded>
  );
}

function BackfillRow({ backfill }: { backfill: Backfill }): ReactNode {
  const { id, flow, from, to, status, note, total, counts, parallel, createdAt } = backfill;
  const action = useBackfillAction(backfill);
  const others = SHOWN.slice(1).filter((it) => counts[it] > 0);
  const words = [
    `${formatCount(counts.succeeded)} of ${formatCount(total)} succeeded`,
    ...others.map((it) => `${formatCount(counts[it])} ${it}`),
  ];
  const trouble = action.error?.message ?? note;
  return (
    <Table.Tr>
      <Table.Td>
        <Text inherit fw={600} truncate>
          {from ? `${from} to ${to}` : 'Nothing to run'}
        </Text>
        <Text fz={12} c="dimmed">
          {parallel} at once
        </Text>
      </Table.Td>
      <Table.Td>
        <StatusLabel status={status} />
      </Table.Td>
      <Table.Td>
        <div className={classes.progress} aria-hidden>
          {SHOWN.map((it) => (
            <i
              key={it}
              data-status={it}
              style={{ width: `${(100 * counts[it]) / (total || 1)}%` }}
            />
          ))}
        </div>
        <Text fz={12} c="dimmed" truncate>
          {words.join(' · ')}
        </Text>
        {trouble && (
          <Text fz={12} c="var(--bad)" style={{ whiteSpace: 'normal' }}>
            {trouble}
          </Text>
        )}
      </Table.Td>
      <Table.Td>
        <RelativeTime at={createdAt} />
      </Table.Td>
      <Table.Td>
        <TextLink to={path`/runs?flow=${flow}&backfill=${id}`}>Show runs</TextLink>
        {status !== 'succeeded' && (
          <Allowed to="operator">
            <Button
              size="compact-xs"
              h={26}
              ml={12}
              variant="default"
              loading={action.isPending}
              onClick={() => action.mutate(status === 'running' ? 'cancel' : 'resume')}
            >
              {status === 'running' ? 'Cancel' : 'Resume'}
            </Button>
          </Allowed>
        )}
      </Table.Td>
    </Table.Tr>
  );
}
