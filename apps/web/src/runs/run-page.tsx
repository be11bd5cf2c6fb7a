import { isFinished } from '@headrace/flow';
import type { FlowVersion, Run } from '@headrace/server/api';
import { Flex, SegmentedControl } from '@mantine/core';
import { IconSchema } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useParams } from 'react-router';
import { path } from '../api/client.ts';
import { useFlowVersion } from '../api/flows.ts';
import { useRun } from '../api/runs.ts';
import { canvasShare } from '../canvas/version-canvas.tsx';
import { Page } from '../shell/page.tsx';
import { NodePanel } from '../tasks/node-panel.tsx';
import { TaskList, tasksInOrder } from '../tasks/task-list.tsx';
import { Allowed } from '../ui/allowed.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import { Split } from '../ui/split.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { StatusLabel, statusOf } from '../ui/status.tsx';
import { useSearchValue } from '../ui/use-search-value.ts';
import { ShortageNotes } from '../workers/shortage-notes.tsx';
import { RunActions } from './run-actions.tsx';
import { RunCanvas } from './run-canvas.tsx';
import { RunChanges } from './run-changes.tsx';
import { RunFacts } from './run-facts.tsx';
import { RunWarnings } from './run-warnings.tsx';
import { Timeline } from './timeline.tsx';
import { UndoneNote } from './undo/undone-note.tsx';

const FLOWS = { label: 'Flows', to: '/flows' };
const VIEWS = [
  { value: 'graph', label: 'Graph' },
  { value: 'timeline', label: 'Timeline' },
];

export function RunPage(): ReactNode {
  const query = useRun(useParams().runId);
  if (query.data) return <RunDetails key={query.data.id} run={query.data} />;
  return (
    <Page title="Run" trail={[FLOWS]}>
      <Loaded query={query}>{() => null}</Loaded>
    </Page>
  );
}

function RunDetails({ run }: { run: Run }): ReactNode {
  const version = useFlowVersion(run.flow, run.version);
  const [error, setError] = useState<Error>();
  const [view = 'graph', setView] = useSearchValue('view');
  const flow = { label: version.data?.definition.name ?? run.flow, to: path`/flows/${run.flow}` };
  return (
    <Page
      title={`Run for ${run.date}`}
      trail={[FLOWS, flow]}
      badge={
        <Flex role="status" aria-label="Run status">
          <StatusLabel {...statusOf(run)} pill />
        </Flex>
      }
      actions={
        <>
          <SegmentedControl
            size="xs"
            aria-label="View"
            data={VIEWS}
            value={view}
            onChange={setView}
          />
          <Allowed to="operator">
            <RunActions run={run} onError={setError} />
          </Allowed>
        </>
      }
    >
      <RunFacts run={run} />
      <RunChanges run={run} />
      <UndoneNote run={run} />
      {error && <ErrorBox flush>{error.message}</ErrorBox>}
      <RunWarnings run={run} />
      {!isFinished(run.status) && <ShortageNotes />}
      <Loaded query={version}>{(it) => <RunBody run={run} version={it} />}</Loaded>
    </Page>
  );
}

function RunBody({ run, version }: { run: Run; version: FlowVersion }): ReactNode {
  const [chosen, choose] = useSearchValue('node');
  const [view] = useSearchValue('view');
  const tasks = tasksInOrder(run.tasks, version.definition);
  // Whoever opens a failed run has come for the cause.
  const task =
    tasks.find(({ node }) => node === chosen) ??
    tasks.find(({ status }) => status === 'failed') ??
    tasks[0];
  if (!task) {
    return (
      <Notice icon={IconSchema} title="Nothing ran">
        This version of the flow has no nodes.
      </Notice>
    );
  }
  return (
    <Split topShare={Math.min(canvasShare(version), run.status === 'failed' ? 38 : 50)}>
      {view === 'timeline' ? (
        <Timeline run={run} tasks={tasks} selected={task.node} onSelect={choose} />
      ) : (
        <RunCanvas
          version={version}
          tasks={run.tasks}
          warnings={run.warnings}
          selected={task.node}
          onSelectNode={(node) => node && choose(node)}
        />
      )}
      <Flex flex={1} mih={0}>
        {view !== 'timeline' && (
          <TaskList
            label="Tasks"
            tasks={tasks}
            warnings={run.warnings}
            selected={task.node}
            onSelect={choose}
          />
        )}
        <NodePanel node={task.node} version={version} run={run} />
      </Flex>
    </Split>
  );
}
