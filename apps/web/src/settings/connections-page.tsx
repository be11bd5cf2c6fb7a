import type { ConnectionSummary } from '@headrace/server/api';
import { Button, Drawer, Group, Table, Text } from '@mantine/core';
import { IconAlertTriangle, IconCheck, IconPlug, IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, useSearchParams } from 'react-router';
import { useConnections } from '../api/catalog.ts';
import { path } from '../api/client.ts';
import { useConnection } from '../api/connections.ts';
import { ListTable } from '../ui/list-table.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { ConnectionForm } from './connection-form.tsx';
import { SettingsPage } from './settings-page.tsx';

export function ConnectionsPage(): ReactNode {
  const [search, setSearch] = useSearchParams();
  const name = search.get('edit');
  const close = (): void => setSearch({});
  const add = (
    <Button component={Link} to="?new" leftSection={<IconPlus size={16} aria-hidden />}>
      New connection
    </Button>
  );
  return (
    <SettingsPage title="Connections" actions={add}>
      <Loaded query={useConnections()}>
        {(connections) =>
          connections.length === 0 ? (
            <Notice icon={IconPlug} title="No connections yet">
              A connection names a server and how to log in to it, so that flows do not have to.
            </Notice>
          ) : (
            <ListTable
              label="Connections"
              columns={{ Name: 220, Type: 110, 'Used by': 320, State: undefined }}
            >
              {connections.map((connection) => (
                <Row key={connection.name} {...connection} />
              ))}
            </ListTable>
          )
        }
      </Loaded>
      <Drawer
        opened={name !== null || search.has('new')}
        onClose={close}
        position="right"
        size={480}
        title={name ?? 'New connection'}
        closeOnClickOutside={false}
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        {name === null ? (
          <ConnectionForm onDone={close} />
        ) : (
          <Existing name={name} onDone={close} />
        )}
      </Drawer>
    </SettingsPage>
  );
}

function Existing({ name, onDone }: { name: string; onDone(): void }): ReactNode {
  return (
    <Loaded query={useConnection(name)}>
      {(saved) => <ConnectionForm existing={{ name, ...saved }} onDone={onDone} />}
    </Loaded>
  );
}

function Row({ name, type, flows, problem }: ConnectionSummary): ReactNode {
  const Icon = problem ? IconAlertTriangle : IconCheck;
  const state = problem?.replace(/^connection ".*?" is not/, 'Not') ?? 'Set up';
  return (
    <Table.Tr>
      <Table.Td>
        <Link to={path`?edit=${name}`} data-row-link>
          {name}
        </Link>
      </Table.Td>
      <Table.Td>{type}</Table.Td>
      <Table.Td title={flows.join(', ')}>{flows.join(', ') || '–'}</Table.Td>
      <Table.Td title={state}>
        <Group gap={6} wrap="nowrap">
          <Icon
            size={16}
            color={problem ? 'var(--bad)' : 'var(--good)'}
            aria-hidden
            style={{ flex: 'none' }}
          />
          <Text inherit truncate>
            {state}
          </Text>
        </Group>
      </Table.Td>
    </Table.Tr>
  );
}
