import type { UserRole } from '@headrace/flow';
import type { User } from '@headrace/server/api';
import { Group, NativeSelect, PasswordInput, Table, Text, TextInput } from '@mantine/core';
import { IconUsers } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useItems } from '../api/catalog.ts';
import { path, send } from '../api/client.ts';
import { ListTable } from '../ui/list-table.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { ActionDialog } from './action-dialog.tsx';
import { SettingsPage } from './settings-page.tsx';

const ROLE_CHOICES: { value: UserRole; label: string }[] = [
  { value: 'viewer', label: 'Viewer: sees flows, runs and tables' },
  { value: 'operator', label: 'Operator: also runs, cancels and backfills' },
  { value: 'admin', label: 'Admin: also edits, which equals a shell on the workers' },
];

export function UsersPage(): ReactNode {
  const add = (
    <ActionDialog
      label="New user"
      submit="Add"
      refreshes="users"
      act={(user) => send('POST', '/users', user)}
    >
      <TextInput name="name" label="Name" required autoComplete="off" data-autofocus />
      <NativeSelect name="role" label="Role" data={ROLE_CHOICES} />
      <PasswordInput
        name="password"
        label="Password"
        description="Ten characters or more."
        required
        autoComplete="new-password"
      />
    </ActionDialog>
  );
  return (
    <SettingsPage title="Users" actions={add}>
      <UserTable />
    </SettingsPage>
  );
}

function UserTable(): ReactNode {
  return (
    <Loaded query={useItems<User>('users')}>
      {(users) =>
        users.length === 0 ? (
          <Notice icon={IconUsers} title="Only the start-up link logs in">
            Add users to give each person a password and a role. The link keeps working.
          </Notice>
        ) : (
          <ListTable
            label="Users"
            columns={{ Name: undefined, Role: 160, Added: 200, Actions: 180 }}
          >
            {users.map((user) => (
              <UserRow key={user.name} {...user} />
            ))}
          </ListTable>
        )
      }
    </Loaded>
  );
}

function UserRow({ name, role, createdAt }: User): ReactNode {
  const url = path`/users/${name}`;
  const change = (fields: Record<string, string>): Promise<void> =>
    send('PUT', url, { role: fields.role, password: fields.password || undefined });
  return (
    <Table.Tr>
      <Table.Td>{name}</Table.Td>
      <Table.Td>{role}</Table.Td>
      <Table.Td>
        <RelativeTime at={createdAt} />
      </Table.Td>
      <Table.Td>
        <Group gap={6}>
          <ActionDialog
            inRow
            label="Change"
            title={`Change ${name}`}
            submit="Save"
            refreshes="users"
            act={change}
          >
            <NativeSelect name="role" label="Role" data={ROLE_CHOICES} defaultValue={role} />
            <PasswordInput
              name="password"
              label="New password"
              description="Leave it empty to keep theirs."
              autoComplete="new-password"
            />
          </ActionDialog>
          <ActionDialog
            inRow
            label="Delete"
            title={`Delete ${name}`}
            submit="Delete"
            refreshes="users"
            act={() => send('DELETE', url)}
          >
            <Text size="sm">Their logins and API tokens stop working at once.</Text>
          </ActionDialog>
        </Group>
      </Table.Td>
    </Table.Tr>
  );
}
