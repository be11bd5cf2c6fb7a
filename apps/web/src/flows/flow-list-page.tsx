import type { FlowSummary } from '@headrace/server/api';
import { ActionIcon, Code, Group, Table, Text, TextInput, Tooltip } from '@mantine/core';
import {
  IconAlertTriangle,
  IconPencil,
  IconPlayerPause,
  IconSchema,
  IconSearch,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { path } from '../api/client.ts';
import { useFlows } from '../api/flows.ts';
import { DashboardLinks } from '../dashboards/dashboard-links.tsx';
import { RecentResults } from '../runs/recent-results.tsx';
import { Page } from '../shell/page.tsx';
import { Allowed } from '../ui/allowed.tsx';
import { countOf } from '../ui/format.ts';
import { ListTable } from '../ui/list-table.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { StatusLabel, statusOf } from '../ui/status.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Pager, Toolbar, ToolbarText } from '../ui/toolbar.tsx';
import { useSearchValue } from '../ui/use-search-value.ts';
import { FlowActions } from './flow-actions.tsx';
import { NewFlowButton, UploadButton } from './new-flow.tsx';
import { RunButton } from './run-button.tsx';
import { scheduleText } from './schedule-text.ts';

const COLUMNS = { Flow: undefined, Schedule: 250, 'Last run': 220, Recent: 210, Actions: 184 };

const PAGE = 25;

export function FlowListPage(): ReactNode {
  const [search = '', setSearch] = useSearchValue('search');
  const [page, setPage] = useSearchValue('page');
  const offset = PAGE * (Math.max(1, Number.parseInt(page ?? '', 10) || 1) - 1);
  const query = useFlows({ search, offset, limit: PAGE });
  const turn = (by: number): void => setPage(String(offset / PAGE + 1 + by));
  const finder = (
    <TextInput
      type="search"
      size="xs"
      w={240}
      aria-label="Find a flow"
      placeholder="Find a flow"
      leftSection={<IconSearch size={14} aria-hidden />}
      value={search}
      onChange={(event) => {
        setSearch(event.target.value);
        if (page) setPage(undefined);
      }}
    />
  );
  return (
    <Page
      title="Flows"
      actions={
        <>
          {finder}
          <Allowed to="admin">
            <UploadButton />
            <NewFlowButton />
          </Allowed>
        </>
      }
    >
      <DashboardLinks />
      <Loaded query={query}>
        {({ items, total }) => (
          <>
            {total > 0 ? <FlowTable key={offset} flows={items} /> : <NoFlows search={search} />}
            {total > items.length && (
              <Toolbar below>
                <ToolbarText>
                  Page {offset / PAGE + 1} of {Math.ceil(total / PAGE)} · {countOf(total, 'flow')}
                </ToolbarText>
                <Pager
                  labels={['Previous flows', 'Next flows']}
                  onBack={offset > 0 ? () => turn(-1) : undefined}
                  onNext={offset + PAGE < total ? () => turn(1) : undefined}
                />
              </Toolbar>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function NoFlows({ search }: { search: string }): ReactNode {
  return search ? (
    <Notice icon={IconSearch} title={`No flow matches "${search}"`}>
      Try part of its name, id or description.
    </Notice>
  ) : (
    <Notice icon={IconSchema} title="No flows yet">
      Choose New flow, or save a <Code>*.flow.yaml</Code> file in the project's folder.
    </Notice>
  );
}

function FlowTable({ flows }: { flows: FlowSummary[] }): ReactNode {
  return (
    <ListTable label="Flows" columns={COLUMNS}>
      {flows.map((flow) => (
        <FlowRow key={flow.file} flow={flow} />
      ))}
    </ListTable>
  );
}

function FlowRow({ flow }: { flow: FlowSummary }): ReactNode {
  const [last] = flow.recentRuns;
  return (
    <Table.Tr h={72}>
      <Table.Td>
        <Group gap={8} wrap="nowrap" align="baseline" fz="sm">
          <Link to={path`/flows/${flow.id}`} data-row-link>
            {flow.name}
          </Link>
          {flow.name !== flow.id && <Aside>{flow.id}</Aside>}
        </Group>
        {flow.problems.length > 0 ? (
          <Group gap={4} c="var(--bad)" fz="xs" wrap="nowrap">
            <IconAlertTriangle size={13} aria-hidden />
            {countOf(flow.problems.length, 'problem')} in {flow.file}
          </Group>
        ) : (
          <Text size="xs" c="dimmed" lineClamp={2} style={{ whiteSpace: 'normal' }}>
            {flow.description}
          </Text>
        )}
      </Table.Td>
      <Table.Td>
        {scheduleText(flow)}
        {(flow.paused || flow.held) && (
          <Group
            gap={4}
            c="var(--caution)"
            fz="xs"
            wrap="nowrap"
            pos="relative"
            title={flow.held ?? undefined}
          >
            <IconPlayerPause size={13} aria-hidden />
            <Text span inherit truncate>
              {flow.paused ? 'Paused' : `Held: ${flow.held}`}
            </Text>
          </Group>
        )}
        {flow.nextTick && !flow.paused && !flow.held && (
          <Aside>
            {flow.timezone} · next <RelativeTime at={flow.nextTick} zone={flow.timezone} />
          </Aside>
        )}
      </Table.Td>
      <Table.Td>
        {last && <StatusLabel {...statusOf(last)} />}
        <Aside>
          {last ? `For ${last.date} · ` : 'Never run'}
          {last && <RelativeTime at={last.createdAt} />}
        </Aside>
      </Table.Td>
      <Table.Td>
        <RecentResults runs={flow.recentRuns} />
      </Table.Td>
      <Table.Td>
        <Group gap={6} justify="end" wrap="nowrap">
          <Allowed to="operator">
            {!flow.needsInput && <RunButton flow={flow} variant="default" />}
          </Allowed>
          <Allowed to="admin">
            <Tooltip label="Edit">
              <ActionIcon
                component={Link}
                to={path`/flows/${flow.id}/edit`}
                variant="default"
                size={30}
                aria-label={`Edit ${flow.name}`}
              >
                <IconPencil size={15} aria-hidden />
              </ActionIcon>
            </Tooltip>
            <FlowActions flow={flow} />
          </Allowed>
        </Group>
      </Table.Td>
    </Table.Tr>
  );
}

function Aside({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text size="xs" c="dimmed" lh={1.6} truncate>
      {children}
    </Text>
  );
}
