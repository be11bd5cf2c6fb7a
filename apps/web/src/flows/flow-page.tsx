import { formatProblem, parsePeriod, shiftPeriod } from '@headrace/flow';
import type { FlowSummary, FlowVersion } from '@headrace/server/api';
import { Button, Modal, Tabs, Text } from '@mantine/core';
import {
  IconCalendarRepeat,
  IconClockPause,
  IconClockPlay,
  IconPencil,
  IconSchema,
} from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { Link, useParams } from 'react-router';
import { path } from '../api/client.ts';
import { useFlow, useFlowVersion } from '../api/flows.ts';
import { type BackfillRange, usePause } from '../api/operations.ts';
import { BackfillForm } from '../backfills/backfill-form.tsx';
import { BackfillList } from '../backfills/backfill-list.tsx';
import { FlowHistory } from '../runs/flow-history.tsx';
import { FlowOverview } from '../runs/flow-overview.tsx';
import { SkippedTicks } from '../runs/skipped-ticks.tsx';
import classes from '../shell/page.module.css';
import { Fact, Facts, Page } from '../shell/page.tsx';
import { Allowed } from '../ui/allowed.tsx';
import { Callout } from '../ui/callout.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import { formatTime } from '../ui/format.ts';
import { Loaded, Notice } from '../ui/states.tsx';
import { TextLink } from '../ui/text-link.tsx';
import { useSearchValue } from '../ui/use-search-value.ts';
import { FlowActions } from './flow-actions.tsx';
import { RunButton } from './run-button.tsx';
import { scheduleText } from './schedule-text.ts';

const SECONDARY = { size: 'xs', variant: 'default' };

export function FlowPage(): ReactNode {
  const { flowId = '' } = useParams();
  const query = useFlow(flowId);
  if (query.data) return <FlowDetails key={flowId} flow={query.data} />;
  return (
    <Page title={flowId} trail={[{ label: 'Flows', to: '/flows' }]}>
      <Loaded query={query}>{() => null}</Loaded>
    </Page>
  );
}

function FlowDetails({ flow }: { flow: FlowSummary }): ReactNode {
  const version = useFlowVersion(flow.id, flow.version);
  const pause = usePause(flow.id);
  const [range, setRange] = useState<BackfillRange>();
  const [, setView] = useSearchValue('view');
  const PauseIcon = flow.paused ? IconClockPlay : IconClockPause;
  const actions = (
    <>
      <Allowed to="operator">
        {(flow.paused || flow.cron || flow.webhook || flow.after.length > 0) && (
          <Button
            {...SECONDARY}
            leftSection={<PauseIcon size={14} aria-hidden />}
            loading={pause.isPending}
            onClick={() => pause.mutate(flow.paused ? 'resume' : 'pause')}
          >
            {flow.paused ? 'Resume flow' : 'Pause flow'}
          </Button>
        )}
        <Button
          {...SECONDARY}
          leftSection={<IconCalendarRepeat size={14} aria-hidden />}
          disabled={flow.version === null}
          onClick={() => setRange(recentRange(flow))}
        >
          Backfill
        </Button>
      </Allowed>
      <Allowed to="admin">
        <Button
          {...SECONDARY}
          component={Link}
          to={path`/flows/${flow.id}/edit`}
          leftSection={<IconPencil size={14} aria-hidden />}
        >
          Edit
        </Button>
      </Allowed>
      <Allowed to="operator">{!flow.needsInput && <RunButton flow={flow} />}</Allowed>
      <Allowed to="admin">
        <FlowActions flow={flow} />
      </Allowed>
    </>
  );
  const description = (
    <Text flex={1} fz={13} c="dimmed" truncate title={flow.description ?? undefined}>
      {flow.description}
    </Text>
  );

  return (
    <Page
      title={flow.name}
      trail={[{ label: 'Flows', to: '/flows' }]}
      badge={description}
      actions={actions}
    >
      <FlowFacts flow={flow} />
      {pause.error && <ErrorBox flush>{pause.error.message}</ErrorBox>}
      {flow.version === null ? (
        <Notice icon={IconSchema} title="This flow cannot run yet">
          Choose Edit, or fix the problems above in {flow.file}.
        </Notice>
      ) : (
        <Loaded query={version}>
          {(it) => <FlowViews flow={flow} version={it} onBackfill={setRange} />}
        </Loaded>
      )}
      {range && version.data && (
        <Modal
          opened
          size={680}
          yOffset="10dvh"
          title={`Backfill ${flow.name}`}
          onClose={() => setRange(undefined)}
        >
          <BackfillForm
            flow={version.data.definition}
            initial={range}
            onCancel={() => setRange(undefined)}
            onStarted={() => {
              setRange(undefined);
              setView('backfills');
            }}
          />
        </Modal>
      )}
    </Page>
  );
}

/** The gaps in the last seven periods, as a range to start from. */
function recentRange(flow: FlowSummary): BackfillRange {
  const to = flow.defaultDate ?? '';
  return { from: shiftPeriod(flow, parsePeriod(flow, to), -6).date, to, missing: true };
}

function FlowFacts({ flow }: { flow: FlowSummary }): ReactNode {
  const [last] = flow.recentRuns;
  return (
    <>
      <Facts>
        <Fact label="Schedule">{scheduleText(flow)}</Fact>
        {flow.nextTick && <Fact label="Next">{formatTime(flow.nextTick, flow.timezone)}</Fact>}
        {last && (
          <Fact label="Last run">
            <TextLink to={path`/runs/${last.id}`}>{last.date}</TextLink>
          </Fact>
        )}
        <Fact label="File">{flow.file}</Fact>
      </Facts>
      {flow.paused && (
        <Callout>
          Paused. It does not start by itself, but you can still run and backfill it.
        </Callout>
      )}
      {flow.held && <Callout>Held, so it does not start by itself: {flow.held}</Callout>}
      {flow.problems.length > 0 && (
        <ErrorBox flush>
          {flow.problems.map((problem) => formatProblem(problem.file, problem)).join('\n')}
          {flow.version !== null && `\nUntil this is fixed, runs use version ${flow.version}.`}
        </ErrorBox>
      )}
    </>
  );
}

interface FlowViewsProps {
  flow: FlowSummary;
  version: FlowVersion;
  onBackfill(range: BackfillRange): void;
}

function FlowViews({ flow, version, onBackfill }: FlowViewsProps): ReactNode {
  const [chosen, choose] = useSearchValue('view');
  const overview = <FlowOverview version={version} lastRun={flow.recentRuns[0]?.id} />;
  const views = [
    { id: 'overview', label: 'Overview', content: overview },
    {
      id: 'history',
      label: 'History',
      content: <FlowHistory flow={flow} onBackfill={onBackfill} />,
    },
    { id: 'backfills', label: 'Backfills', content: <BackfillList flow={flow.id} /> },
    ...(flow.cron
      ? [{ id: 'ticks', label: 'Skipped ticks', content: <SkippedTicks flow={flow} /> }]
      : []),
  ];
  const { id, content } = views.find((it) => it.id === chosen) ?? {
    id: 'overview',
    content: overview,
  };
  return (
    <Tabs className={classes.fill} value={id} onChange={(it) => choose(it ?? undefined)}>
      <Tabs.List className={classes.tabs}>
        {views.map((view) => (
          <Tabs.Tab key={view.id} value={view.id} fz={13} px={12}>
            {view.label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={id} className={classes.fill}>
        {content}
      </Tabs.Panel>
    </Tabs>
  );
}
