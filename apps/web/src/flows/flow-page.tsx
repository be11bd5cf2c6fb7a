import { formatProblem } from '@headrace/flow';
import type { FlowSummary, FlowVersion } from '@headrace/server/api';
import { Anchor, Text } from '@mantine/core';
import { IconHistory, IconSchema } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, useParams } from 'react-router';
import { path } from '../api/client.ts';
import { useFlow, useFlowVersion } from '../api/flows.ts';
import { useRun, useRuns } from '../api/runs.ts';
import { canvasShare, VersionCanvas } from '../canvas/version-canvas.tsx';
import { RunTable } from '../runs/run-table.tsx';
import { Fact, Facts, Page } from '../shell/page.tsx';
import { NodePanel } from '../tasks/node-panel.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import { formatTime } from '../ui/format.ts';
import { Split } from '../ui/split.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { useSearchValue } from '../ui/use-search-value.ts';
import { RunButton } from './run-button.tsx';
import { scheduleText } from './schedule-text.ts';

export function FlowPage(): ReactNode {
  const { flowId = '' } = useParams();
  const query = useFlow(flowId);
  return (
    <Page
      title={query.data?.name ?? flowId}
      trail={[{ label: 'Flows', to: '/flows' }]}
      badge={
        <Text flex={1} fz={13} c="dimmed" truncate title={query.data?.description ?? undefined}>
          {query.data?.description}
        </Text>
      }
      actions={query.data && <RunButton flow={query.data} />}
    >
      <Loaded query={query}>{(flow) => <FlowDetails flow={flow} />}</Loaded>
    </Page>
  );
}

function FlowDetails({ flow }: { flow: FlowSummary }): ReactNode {
  const version = useFlowVersion(flow.id, flow.version);
  const [last] = flow.recentRuns;
  return (
    <>
      <Facts>
        <Fact label="Schedule">{scheduleText(flow)}</Fact>
        {flow.nextTick && <Fact label="Next">{formatTime(flow.nextTick, flow.timezone)}</Fact>}
        {last && (
          <Fact label="Last run">
            <Anchor component={Link} to={path`/runs/${last.id}`} inherit>
              {last.date}
            </Anchor>
          </Fact>
        )}
        <Fact label="File">{flow.file}</Fact>
      </Facts>
      {flow.problems.length > 0 && (
        <ErrorBox flush>
          {flow.problems.map((problem) => formatProblem(problem.file, problem)).join('\n')}
          {flow.version !== null && `\nUntil this is fixed, runs use version ${flow.version}.`}
        </ErrorBox>
      )}
      {flow.version === null ? (
        <Notice icon={IconSchema} title="This flow cannot run yet">
          Fix the problems above in {flow.file}. This page follows the file as you save it.
        </Notice>
      ) : (
        <Loaded query={version}>{(it) => <FlowBody version={it} lastRun={last?.id} />}</Loaded>
      )}
    </>
  );
}

function FlowBody({ version, lastRun }: { version: FlowVersion; lastRun?: string }): ReactNode {
  const [selected, select] = useSearchValue('node');
  const { data: last } = useRun(lastRun);
  // The tasks of an older version may not be these nodes' at all.
  const run = last?.version === version.number ? last : undefined;
  const known = selected !== undefined && Object.hasOwn(version.definition.nodes, selected);
  return (
    <Split topShare={canvasShare(version)}>
      <VersionCanvas
        version={version}
        selected={selected}
        tasks={run?.tasks}
        onSelectNode={select}
      />
      {known ? (
        <NodePanel node={selected} version={version} run={run} onClose={() => select(undefined)} />
      ) : (
        <FlowRuns flow={version.definition.id} />
      )}
    </Split>
  );
}

function FlowRuns({ flow }: { flow: string }): ReactNode {
  return (
    <Loaded query={useRuns({ flow })}>
      {({ items }) =>
        items.length > 0 ? (
          <RunTable label="Latest runs" runs={items} />
        ) : (
          <Notice icon={IconHistory} title="No runs yet">
            Choose Run to start the first.
          </Notice>
        )
      }
    </Loaded>
  );
}
