import type { UserRole } from '@headrace/flow';
import { Button, Group } from '@mantine/core';
import { IconLock } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, Navigate } from 'react-router';
import { Page } from '../shell/page.tsx';
import { Allowed, useHasRole } from '../ui/allowed.tsx';
import { Notice } from '../ui/states.tsx';

const SECTIONS = {
  Connections: { path: 'connections', role: 'admin' },
  Secrets: { path: 'secrets', role: 'admin' },
  Users: { path: 'users', role: 'admin' },
  'Audit log': { path: 'audit', role: 'admin' },
  'API tokens': { path: 'tokens', role: 'viewer' },
} satisfies Record<string, { path: string; role: UserRole }>;

interface SettingsPageProps {
  title: keyof typeof SECTIONS;
  actions?: ReactNode;
  children: ReactNode;
}

export function SettingsPage({ title, actions, children }: SettingsPageProps): ReactNode {
  const isAllowed = useHasRole(SECTIONS[title].role);
  return (
    <Page
      title={title}
      trail={[{ label: 'Settings', to: '/settings' }]}
      actions={isAllowed && actions}
    >
      <Group component="nav" aria-label="Settings" gap={4} px={12} py={8}>
        {Object.entries(SECTIONS).map(([label, { path, role }]) => (
          <Allowed key={path} to={role}>
            <Button
              component={Link}
              to={`/settings/${path}`}
              size="xs"
              color="gray"
              c="var(--mantine-color-text)"
              variant={label === title ? 'light' : 'subtle'}
              aria-current={label === title && 'page'}
            >
              {label}
            </Button>
          </Allowed>
        ))}
      </Group>
      {isAllowed ? (
        children
      ) : (
        <Notice icon={IconLock} title="This page is for admins">
          Ask one to make the change.
        </Notice>
      )}
    </Page>
  );
}

export function FirstSetting(): ReactNode {
  return (
    <Navigate to={useHasRole('admin') ? '/settings/connections' : '/settings/tokens'} replace />
  );
}
