import { includesRole, ROLES } from '@headrace/flow';
import type { Token } from '@headrace/server/api';
import { Code, NativeSelect, PasswordInput, Table, Text, TextInput } from '@mantine/core';
import { IconKey } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useItems } from '../api/catalog.ts';
import { path, send } from '../api/client.ts';
import { sessionQuery } from '../api/session.ts';
import { ListTable } from '../ui/list-table.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { ActionDialog } from './action-dialog.tsx';
import { SettingsPage } from './settings-page.tsx';

const COLUMNS = {
  Name: undefined,
  Owner: 200,
  Role: 120,
  'Last used': 160,
  Expires: 160,
  Actions: 120,
};

export function TokensPage(): ReactNode {
  const { user, role: own = 'viewer' } = useQuery(sessionQuery).data ?? {};
  const create = ({ name, role, days }: Record<string, string>): Promise<{ token: string }> =>
    send('POST', '/tokens', { name, role, days: days ? Number(days) : undefined });
  const actions = (
    <>
      {user && (
        <ActionDialog
          inRow
          label="Change my password"
          submit="Save"
          act={(fields) => send('POST', '/account/password', fields)}
        >
          <PasswordInput
            name="current"
            label="Current password"
            required
            autoComplete="current-password"
          />
          <PasswordInput
            name="password"
            label="New password"
            required
            autoComplete="new-password"
          />
        </ActionDialog>
      )}
      <ActionDialog
        label="New token"
        submit="Create"
        refreshes="tokens"
        act={create}
        after={NewToken}
      >
        <TextInput
          name="name"
          label="What it is for"
          placeholder="Prometheus"
          required
          data-autofocus
        />
        <NativeSelect name="role" label="Role" data={ROLES.filter((it) => includesRole(own, it))} />
        <TextInput
          name="days"
          type="number"
          min={1}
          label="Days until it expires"
          placeholder="Never"
        />
      </ActionDialog>
    </>
  );
  return (
    <SettingsPage title="API tokens" actions={actions}>
      <Loaded query={useItems<Token>('tokens')}>
        {(tokens) =>
          tokens.length === 0 ? (
            <Notice icon={IconKey} title="No API tokens yet">
              A script sends one as "Authorization: Bearer …". Each can be revoked by itself.
            </Notice>
          ) : (
            <ListTable label="API tokens" columns={COLUMNS}>
              {tokens.map((token) => (
                <TokenRow key={token.id} {...token} />
              ))}
            </ListTable>
          )
        }
      </Loaded>
    </SettingsPage>
  );
}

function NewToken({ token }: { token: string }): ReactNode {
  return (
    <>
      <Text size="sm" mb="xs">
        Copy it now. It is not shown again.
      </Text>
      <Code block style={{ userSelect: 'all' }}>
        {token}
      </Code>
    </>
  );
}

function TokenRow({ id, name, owner, role, usedAt, expiresAt }: Token): ReactNode {
  return (
    <Table.Tr>
      <Table.Td>{name}</Table.Td>
      <Table.Td>{owner ?? 'The start-up link'}</Table.Td>
      <Table.Td>{role}</Table.Td>
      <Table.Td>{usedAt ? <RelativeTime at={usedAt} /> : 'Never'}</Table.Td>
      <Table.Td>{expiresAt ? <RelativeTime at={expiresAt} /> : 'Never'}</Table.Td>
      <Table.Td>
        <ActionDialog
          inRow
          label="Revoke"
          title={`Revoke ${name}`}
          submit="Revoke"
          refreshes="tokens"
          act={() => send('DELETE', path`/tokens/${id}`)}
        >
          <Text size="sm">Whatever uses it stops working at once.</Text>
        </ActionDialog>
      </Table.Td>
    </Table.Tr>
  );
}
