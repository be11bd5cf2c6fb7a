import type { AuditPage as Entries } from '@headrace/server/api';
import { Table } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { get } from '../api/client.ts';
import { ListTable } from '../ui/list-table.tsx';
import { Loaded } from '../ui/states.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Pager, Toolbar, ToolbarText } from '../ui/toolbar.tsx';
import { useSearchValue } from '../ui/use-search-value.ts';
import { SettingsPage } from './settings-page.tsx';

const COLUMNS = { When: 150, Who: 200, From: 140, Action: 240, On: undefined, Outcome: 110 };

export function AuditPage(): ReactNode {
  return (
    <SettingsPage title="Audit log">
      <AuditTable />
    </SettingsPage>
  );
}

function AuditTable(): ReactNode {
  const [cursor, setCursor] = useSearchValue('cursor');
  const query = useQuery({
    queryKey: ['audit', cursor],
    queryFn: () => get<Entries>('/audit', { cursor }),
    staleTime: 0,
  });
  return (
    <Loaded query={query}>
      {({ items, next }) => (
        <>
          <ListTable label="Audit log" columns={COLUMNS}>
            {items.map(({ number, at, actor, address, action, target, outcome }) => (
              <Table.Tr key={number}>
                <Table.Td>
                  <RelativeTime at={at} />
                </Table.Td>
                <Table.Td title={actor}>{actor}</Table.Td>
                <Table.Td>{address}</Table.Td>
                <Table.Td title={action}>{action}</Table.Td>
                <Table.Td title={target}>{target.replace(/^\/api/, '')}</Table.Td>
                <Table.Td c={outcome === 'done' ? undefined : 'var(--bad)'}>{outcome}</Table.Td>
              </Table.Tr>
            ))}
          </ListTable>
          <Toolbar below>
            <ToolbarText>Logins, and every change made or refused through the API.</ToolbarText>
            <Pager
              labels={['Newest', 'Older']}
              onBack={cursor ? () => setCursor(undefined) : undefined}
              onNext={next ? () => setCursor(next) : undefined}
            />
          </Toolbar>
        </>
      )}
    </Loaded>
  );
}
