import { formatMillis } from '@headrace/flow';
import type { Workers } from '@headrace/server/api';
import { Box, Progress, Table, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { path } from '../api/client.ts';
import { useAlerts, useWorkers } from '../api/operations.ts';
import { Fact, Facts, Page } from '../shell/page.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import { formatBytes, formatCount } from '../ui/format.ts';
import { ListTable } from '../ui/list-table.tsx';
import { Loaded } from '../ui/states.tsx';
import { TextLink } from '../ui/text-link.tsx';
import { Elapsed, RelativeTime } from '../ui/time.tsx';
import { shortages } from './shortages.ts';

const ALERT_WORDS = {
  failure: 'Failure',
  lateness: 'Late',
  recovery: 'Recovered',
  warning: 'Warning',
  'low-disk': 'Low disk',
};

export function WorkersPage(): ReactNode {
  return (
    <Page title="Workers">
      <Loaded query={useWorkers()}>{(workers) => <Overview workers={workers} />}</Loaded>
    </Page>
  );
}

function Overview({ workers }: { workers: Workers }): ReactNode {
  const { items, queues } = workers;
  const tasks = items.flatMap((worker) => worker.tasks.map((task) => ({ ...task, worker })));
  const sum = (counts: number[]): string => formatCount(counts.reduce((a, b) => a + b, 0));
  return (
    <>
      <Facts>
        <Fact label="Workers">{items.length}</Fact>
        <Fact label="Slots in use">
          {tasks.length} of {sum(items.map(({ slots }) => slots))}
        </Fact>
        <Fact label="Tasks in the queue">{sum(queues.map(({ ready }) => ready))}</Fact>
      </Facts>
      {shortages(workers).map((message) => (
        <ErrorBox key={message} flush>
          {message}
        </ErrorBox>
      ))}
      <Box flex={1} pb={20} style={{ overflow: 'auto' }} tabIndex={0}>
        <Section
          title="Connected"
          empty="No worker is connected."
          columns={{
            Worker: undefined,
            Labels: 150,
            Slots: 110,
            CPU: 120,
            Memory: 110,
            Disk: 220,
            Started: 150,
          }}
          rows={items.map((worker) => <WorkerRow key={worker.id} worker={worker} />)}
        />
        <Section
          title="Queues"
          empty="No task is waiting."
          columns={{
            For: undefined,
            'Ready to start': 180,
            'Longest wait': 180,
            'Waiting for something else': 260,
          }}
          rows={queues.map(({ label, ready, oldestSeconds, waiting }) => (
            <Table.Tr key={label ?? ''}>
              <Table.Td>{label === null ? 'Any worker' : `Label "${label}"`}</Table.Td>
              <Table.Td>{formatCount(ready)}</Table.Td>
              <Table.Td>
                {ready > 0 ? formatMillis(Math.round(oldestSeconds) * 1000) : '–'}
              </Table.Td>
              <Table.Td>{formatCount(waiting)}</Table.Td>
            </Table.Tr>
          ))}
        />
        <Section
          title="Running tasks"
          empty="Nothing is running."
          columns={{ Run: undefined, Node: 180, 'Running for': 180, Worker: 320 }}
          rows={tasks.map(({ run, flow, date, node, startedAt, worker }) => (
            <Table.Tr key={`${run} ${node}`}>
              <Table.Td>
                <Link to={path`/runs/${run}?node=${node}`} data-row-link>
                  {flow} · {date}
                </Link>
              </Table.Td>
              <Table.Td>{node}</Table.Td>
              <Table.Td>
                <Elapsed from={startedAt} to={null} />
              </Table.Td>
              <Table.Td>{nameOf(worker)}</Table.Td>
            </Table.Tr>
          ))}
        />
        <RecentAlerts />
      </Box>
    </>
  );
}

type Worker = Workers['items'][number];

const nameOf = ({ id, host, pid }: Worker): string => `${id} (${host}, process ${pid})`;

function WorkerRow({ worker }: { worker: Worker }): ReactNode {
  const { resident, draining, labels, tasks, slots, usage, startedAt } = worker;
  const used = usage ? 100 * (1 - usage.diskFreeBytes / (usage.diskBytes || 1)) : 0;
  return (
    <Table.Tr>
      <Table.Td>
        {nameOf(worker)}
        {draining ? ', shutting down' : !resident && ', for one command'}
      </Table.Td>
      <Table.Td>{labels.join(', ') || '–'}</Table.Td>
      <Table.Td>
        {tasks.length} of {slots}
      </Table.Td>
      <Table.Td>{usage ? `${usage.cpu.toFixed(2)} cores` : '–'}</Table.Td>
      <Table.Td>{usage ? formatBytes(usage.memoryBytes) : '–'}</Table.Td>
      <Table.Td>
        {usage
          ? `${formatBytes(usage.diskFreeBytes)} free of ${formatBytes(usage.diskBytes)}`
          : '–'}
        <Progress
          size={4}
          aria-label="Disk in use"
          value={used}
          color={used > 90 ? 'var(--bad)' : undefined}
        />
      </Table.Td>
      <Table.Td>
        <RelativeTime at={startedAt} />
      </Table.Td>
    </Table.Tr>
  );
}

function RecentAlerts(): ReactNode {
  return (
    <Loaded query={useAlerts()}>
      {({ channels, items }) => (
        <Section
          title="Recent alerts"
          empty="There have been none."
          hint={
            channels === 0 &&
            'Alerts are sent nowhere. Name a webhook or an e-mail address under "alerts" in headrace.yaml.'
          }
          columns={{ When: 150, Kind: 120, Message: undefined }}
          rows={items.map(({ kind, run, message, createdAt, error }) => (
            <Table.Tr key={`${createdAt} ${message}`}>
              <Table.Td>
                <RelativeTime at={createdAt} />
              </Table.Td>
              <Table.Td>
                {run ? (
                  <TextLink to={path`/runs/${run}`}>{ALERT_WORDS[kind]}</TextLink>
                ) : (
                  ALERT_WORDS[kind]
                )}
              </Table.Td>
              <Table.Td style={{ whiteSpace: 'normal', overflowWrap: 'anywhere' }}>
                {message}
                {error && (
                  <Text inherit c="var(--bad)" truncate title={error}>
                    Not delivered: {error}
                  </Text>
                )}
              </Table.Td>
            </Table.Tr>
          ))}
        />
      )}
    </Loaded>
  );
}

interface SectionProps {
  title: string;
  empty: string;
  hint?: string | false;
  columns: Record<string, number | undefined>;
  rows: ReactNode[];
}

function Section({ title, empty, hint, columns, rows }: SectionProps): ReactNode {
  return (
    <section>
      <Title order={2} fz="sm" px={20} pt={20} pb={2}>
        {title}
      </Title>
      <Text fz={13} c="dimmed" px={20}>
        {rows.length === 0 && empty} {hint}
      </Text>
      {rows.length > 0 && (
        <ListTable label={title} columns={columns}>
          {rows}
        </ListTable>
      )}
    </section>
  );
}
