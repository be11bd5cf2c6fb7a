import { Group, Table, Text, Textarea, TextInput } from '@mantine/core';
import { IconKey } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useSecrets } from '../api/catalog.ts';
import { path, send } from '../api/client.ts';
import { ListTable } from '../ui/list-table.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { ActionDialog } from './action-dialog.tsx';
import { SettingsPage } from './settings-page.tsx';

const VALUE = (
  <Textarea
    name="value"
    label="Value"
    description="It is stored encrypted, and never shown again."
    required
    autosize
    maxRows={6}
    autoComplete="off"
    spellCheck={false}
  />
);

const set = (name = '', value = ''): Promise<void> =>
  send('PUT', path`/secrets/${name}`, { value });

export function SecretsPage(): ReactNode {
  const add = (
    <ActionDialog
      label="New secret"
      submit="Save"
      refreshes="secrets"
      act={({ name, value }) => set(name, value)}
    >
      <TextInput name="name" label="Name" placeholder="SHOP_TOKEN" required data-autofocus />
      {VALUE}
    </ActionDialog>
  );
  return (
    <SettingsPage title="Secrets" actions={add}>
      <SecretTable />
    </SettingsPage>
  );
}

function SecretTable(): ReactNode {
  return (
    <Loaded query={useSecrets()}>
      {(secrets) =>
        secrets.length === 0 ? (
          <Notice icon={IconKey} title="No secrets yet">
            Flows and connections use one as {'{{ secrets.NAME }}'}. It is masked in logs and
            errors.
          </Notice>
        ) : (
          <ListTable label="Secrets" columns={{ Name: undefined, Changed: 260, Actions: 180 }}>
            {secrets.map(({ name, updatedAt }) => (
              <Table.Tr key={name}>
                <Table.Td>{name}</Table.Td>
                <Table.Td>
                  {updatedAt ? <RelativeTime at={updatedAt} /> : 'Set in the environment'}
                </Table.Td>
                <Table.Td>
                  {updatedAt && (
                    <Group gap={6}>
                      <ActionDialog
                        inRow
                        label="Replace"
                        title={`Replace ${name}`}
                        submit="Save"
                        refreshes="secrets"
                        act={({ value }) => set(name, value)}
                      >
                        {VALUE}
                      </ActionDialog>
                      <ActionDialog
                        inRow
                        label="Delete"
                        title={`Delete ${name}`}
                        submit="Delete"
                        refreshes="secrets"
                        act={() => send('DELETE', path`/secrets/${name}`)}
                      >
                        <Text size="sm">Flows that use it will fail until it is set again.</Text>
                      </ActionDialog>
                    </Group>
                  )}
                </Table.Td>
              </Table.Tr>
            ))}
          </ListTable>
        )
      }
    </Loaded>
  );
}
