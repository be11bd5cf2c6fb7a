import type { FlowVersion, Run, Task } from '@headrace/server/api';
import { Button, CloseButton, NativeSelect, Tabs, Text, Title } from '@mantine/core';
import { IconPencil } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { path } from '../api/client.ts';
import { useAttempts } from '../api/tasks.ts';
import { Allowed } from '../ui/allowed.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import { StatusLabel } from '../ui/status.tsx';
import { TextLink } from '../ui/text-link.tsx';
import { useSearchValue } from '../ui/use-search-value.ts';
import { messagesOn, WarningList } from '../ui/warnings.tsx';
import { AttemptSettings, NodeSettings } from './node-settings.tsx';
import { type Tab, taskTabs } from './task-tabs.tsx';
import classes from './tasks.module.css';

interface NodePanelProps {
  node: string;
  version: FlowVersion;
  /** Without a run there are only the node's settings to show. */
  run: Run | undefined;
  onClose?(): void;
}

/** One node: what it did in a run, and how it is set up. */
export function NodePanel({ run, ...props }: NodePanelProps): ReactNode {
  const { node, version } = props;
  const task = run?.tasks.find((it) => it.node === node);
  if (run && task) return <TaskPanel key={`${run.id} ${node}`} {...props} run={run} task={task} />;
  const content = <NodeSettings node={node} version={version} />;
  return <Panel {...props} tabs={[{ id: 'settings', label: 'Settings', content }]} />;
}

function TaskPanel({ run, task, ...props }: NodePanelProps & { run: Run; task: Task }): ReactNode {
  const { node, version } = props;
  const origin = { run: task.reusedFrom ?? run.id, node };
  const attempts = useAttempts(origin.run).data?.filter((it) => it.node === node) ?? [];
  const [chosen, choose] = useState<number>();
  const [, openTab] = useSearchValue('tab');
  const attempt = attempts.find(({ number }) => number === chosen) ?? attempts.at(-1);
  const onOpenLog = (number: number): void => {
    choose(number);
    openTab('log');
  };
  const settings = (
    <AttemptSettings task={origin} attempt={attempt?.number ?? 0} version={version} />
  );
  const tabs = [
    ...taskTabs({ run, task, version, attempts, attempt, onOpenLog }),
    { id: 'settings', label: 'Settings', content: settings },
  ];
  const error = attempt && attempt !== attempts.at(-1) ? attempt.error : task.error;
  const warnings = messagesOn(node, run.warnings);

  return (
    <Panel {...props} tabs={tabs} error={error} warnings={warnings} note={task.note}>
      <StatusLabel status={task.status} warnings={warnings.length} />
      {task.reusedFrom && (
        <TextLink to={path`/runs/${task.reusedFrom}?node=${node}`}>
          Reused from an earlier run
        </TextLink>
      )}
      {attempts.length > 1 && (
        <NativeSelect
          size="xs"
          flex="none"
          aria-label="Attempt"
          data={attempts.map(({ number }) => ({ value: `${number}`, label: `Attempt ${number}` }))}
          value={attempt?.number}
          onChange={(event) => choose(Number(event.target.value))}
        />
      )}
      {task.status === 'failed' && (
        <Allowed to="admin">
          <Button
            component={Link}
            to={path`/flows/${run.flow}/edit?node=${node}`}
            size="compact-xs"
            h={26}
            flex="none"
            variant="default"
            leftSection={<IconPencil size={14} aria-hidden />}
          >
            Edit node
          </Button>
        </Allowed>
      )}
    </Panel>
  );
}

interface PanelProps extends Omit<NodePanelProps, 'run'> {
  tabs: Tab[];
  error?: string | null;
  warnings?: string[];
  note?: string | null;
  /** What stands beside the node's name. */
  children?: ReactNode;
}

function Panel(props: PanelProps): ReactNode {
  const { node, version, tabs, error, warnings = [], note, onClose, children } = props;
  const [chosen, choose] = useSearchValue('tab');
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
        {children}
        <Text inherit c="dimmed" truncate flex={1} title={note ?? undefined}>
          {[version.definition.nodes[node]?.use, note].filter(Boolean).join(' · ')}
        </Text>
        <Tabs.List className={classes.tabs}>
          {tabs.map(({ id, label }) => (
            <Tabs.Tab key={id} value={id} fz={13} px={12}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {onClose && <CloseButton aria-label="Close the node" onClick={onClose} />}
      </div>
      {error && <ErrorBox flush>{error}</ErrorBox>}
      <WarningList label="Warnings of the node" messages={warnings} />
      {open && (
        <Tabs.Panel key={`${node} ${open.id}`} value={open.id} className={classes.panel}>
          {open.content}
        </Tabs.Panel>
      )}
    </Tabs>
  );
}
