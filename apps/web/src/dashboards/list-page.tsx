import type { DashboardSummary } from '@headrace/server/api';
import { Button, Code, Group, Modal, Stack, Table, Text, TextInput } from '@mantine/core';
import { IconAlertTriangle, IconLayoutDashboard, IconPlus } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link, useNavigate } from 'react-router';
import { path } from '../api/client.ts';
import { createDashboard, useDashboards } from '../api/dashboards.ts';
import { Page } from '../shell/page.tsx';
import { Allowed } from '../ui/allowed.tsx';
import { DialogButtons } from '../ui/dialog-buttons.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import { countOf } from '../ui/format.ts';
import { ListTable } from '../ui/list-table.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { newDashboard } from './edit/changes.ts';

const COLUMNS = { Dashboard: undefined, Reads: 380, Tiles: 90 };

export function DashboardListPage(): ReactNode {
  const query = useDashboards();
  const taken = query.data?.map(({ id }) => id) ?? [];
  return (
    <Page
      title="Dashboards"
      actions={
        <Allowed to="admin">
          <NewDashboard taken={taken} />
        </Allowed>
      }
    >
      <Loaded query={query}>
        {(all) =>
          all.length === 0 ? (
            <Notice icon={IconLayoutDashboard} title="No dashboards yet">
              Choose New dashboard, or save a <Code>*.dashboard.yaml</Code> file in the project's
              folder.
            </Notice>
          ) : (
            <ListTable label="Dashboards" columns={COLUMNS}>
              {all.map((dashboard) => (
                <Row key={dashboard.file} {...dashboard} />
              ))}
            </ListTable>
          )
        }
      </Loaded>
    </Page>
  );
}

function Row(dashboard: DashboardSummary): ReactNode {
  const { id, name, description, file, tables, tileCount, problems } = dashboard;
  const aside = { size: 'xs', c: 'dimmed', lineClamp: 2, style: { whiteSpace: 'normal' } } as const;
  return (
    <Table.Tr h={64}>
      <Table.Td fz="sm">
        <Link to={path`/dashboards/${id}`} data-row-link>
          {name}
        </Link>
        {problems.length > 0 ? (
          <Group gap={4} c="var(--bad)" fz="xs" wrap="nowrap">
            <IconAlertTriangle size={13} aria-hidden />
            {countOf(problems.length, 'problem')} in {file}
          </Group>
        ) : (
          <Text {...aside}>{description}</Text>
        )}
      </Table.Td>
      <Table.Td>
        <Text {...aside}>{tables.join(', ')}</Text>
      </Table.Td>
      <Table.Td>{tileCount}</Table.Td>
    </Table.Tr>
  );
}

function NewDashboard({ taken }: { taken: string[] }): ReactNode {
  const navigate = useNavigate();
  const [name, setName] = useState<string>();
  const create = useMutation({
    mutationFn: () => createDashboard(newDashboard(name ?? '', taken)),
    onSuccess: ({ id }) => navigate(path`/dashboards/${id}`),
  });
  const close = (): void => setName(undefined);
  const submit = (): void => void (name?.trim() && !create.isPending && create.mutate());
  return (
    <>
      <Button
        size="xs"
        leftSection={<IconPlus size={14} aria-hidden />}
        onClick={() => setName('')}
      >
        New dashboard
      </Button>
      <Modal opened={name !== undefined} onClose={close} title="New dashboard">
        <Stack>
          <TextInput
            label="Name"
            required
            data-autofocus
            value={name ?? ''}
            onChange={(event) => setName(event.target.value)}
            onKeyDown={(event) => event.key === 'Enter' && submit()}
          />
          {create.error && <ErrorBox>{create.error.message}</ErrorBox>}
          <DialogButtons
            action="Create"
            disabled={!name?.trim()}
            loading={create.isPending}
            onConfirm={submit}
            onCancel={close}
          />
        </Stack>
      </Modal>
    </>
  );
}
