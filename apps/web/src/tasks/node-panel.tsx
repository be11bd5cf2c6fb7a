import { MAIN_PORT } from '@headrace/flow';
import type { FlowVersion, Run, Task } from '@headrace/server/api';
import { CloseButton, Tabs, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { ErrorBox } from '../ui/error-box.tsx';
import { countOf } from '../ui/format.ts';
import { StatusLabel } from '../ui/status.tsx';
import { useSearchValue } from '../ui/use-search-value.ts';
import { CalledRuns } from './called-runs.tsx';
import { NodeSettings } from './node-settings.tsx';
import { TaskLog } from './task-log.tsx';
import { TaskRows } from './task-rows.tsx';
import classes from './tasks.module.css';

interface NodePanelProps {
  node: string;
  version: FlowVersion;
  /** Without a run there are only the node's settings to show. */
  run: Run | undefined;
  onClose?(): void;
}

interface Tab {
  id: string;
  label: string;
  content: ReactNode;
}

/** The most telling tab comes first, and is the one that opens. */
function taskTabs(run: Run, task: Task, callsFlows: boolean): Tab[] {
  const rows = Object.entries(task.outputs)
    .filter(([, output]) => output.kind === 'rows')
    .map(([port]) => port)
    .sort((a, b) => Number(b === MAIN_PORT) - Number(a === MAIN_PORT))
    .map((port) => ({
      id: `rows.${port}`,
      label: port === MAIN_PORT ? 'Rows' : `Rows: ${port}`,
      content: <TaskRows run={run.id} task={task} port={port} />,
    }));
  const calls = {
    id: 'calls',
    label: 'Called runs',
    content: <CalledRuns run={run.id} node={task.node} />,
  };
  const log = { id: 'log', label: 'Log', content: <TaskLog run={run.id} task={task} /> };
  return [...(callsFlows ? [calls] : []), ...rows, log];
}

/** One node: what it did in a run, and how it is set up. */
export function NodePanel({ node, version, run, onClose }: NodePanelProps): ReactNode {
  const [chosen, choose] = useSearchValue('tab');
  const definition = version.definition.nodes[node];
  if (!definition) return null;
  const task = run?.tasks.find((it) => it.node === node);
  const settings = <NodeSettings node={definition} flowFiles={version.files} />;
  const tabs = [
    ...(run && task ? taskTabs(run, task, definition.use === 'RunFlow') : []),
    { id: 'settings', label: 'Settings', content: settings },
  ];
  const open = tabs.find(({ id }) => id === chosen) ?? tabs[0];

  return (
    <Tabs
      component="section"
      aria-label={`Node ${node}`}
      className={classes.panel}
      value={open?.id}
      onChange={(id) => choose(id ?? undefined)}
    >
      <div className={classes.panelHead}>
        <Title order={2} fz="sm">
          {node}
        </Title>
        {task && <StatusLabel status={task.status} />}
        <Text inherit c="dimmed" truncate flex={1} title={task?.note ?? undefined}>
          {[
            definition.use,
            task && task.attempts > 1 && countOf(task.attempts, 'attempt'),
            task?.note,
          ]
            .filter(Boolean)
            .join(' · ')}
        </Text>
        <Tabs.List className={classes.tabs}>
          {tabs.map(({ id, label }) => (
            <Tabs.Tab key={id} value={id} fz={13}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {onClose && <CloseButton aria-label="Close the node" onClick={onClose} />}
      </div>
      {task?.error && <ErrorBox flush>{task.error}</ErrorBox>}
      {open && (
        <Tabs.Panel key={`${node} ${open.id}`} value={open.id} className={classes.panel}>
          {open.content}
        </Tabs.Panel>
      )}
    </Tabs>
  );
}
