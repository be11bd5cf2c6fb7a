import { isFinished } from '@headrace/flow';
import type { Retry, Run } from '@headrace/server/api';
import { Button, Menu } from '@mantine/core';
import {
  IconChevronDown,
  IconPlayerStop,
  IconPlayerTrackNext,
  IconRefresh,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { path } from '../api/client.ts';
import { useFlows } from '../api/flows.ts';
import { useCancelRun, useRetryRun } from '../api/runs.ts';

interface RunActionsProps {
  run: Run;
  onError(error: Error): void;
}

export function RunActions({ run, onError }: RunActionsProps): ReactNode {
  const cancel = useCancelRun(run.id);
  if (isFinished(run.status)) {
    const stopped = run.status === 'failed' || run.status === 'cancelled';
    return (
      <>
        <RetryButton run={run} from="start" onError={onError} />
        {stopped && <RetryButton run={run} from="failed" onError={onError} />}
      </>
    );
  }
  return (
    <Button
      size="xs"
      variant="default"
      leftSection={<IconPlayerStop size={14} aria-hidden />}
      loading={cancel.isPending}
      onClick={() => cancel.mutate(undefined, { onError })}
    >
      Cancel run
    </Button>
  );
}

/** It asks which version to use only when the flow has changed since the run. */
function RetryButton({ run, from, onError }: RunActionsProps & Pick<Retry, 'from'>): ReactNode {
  const navigate = useNavigate();
  const retry = useRetryRun(run.id);
  const flows = useFlows();
  const newest = flows.data?.find(({ id }) => id === run.flow)?.version ?? run.version;
  const start = (version: Retry['version']): void =>
    retry.mutate(
      { from, version },
      { onError, onSuccess: ({ id }) => navigate(path`/runs/${id}`) },
    );
  const Icon = from === 'start' ? IconRefresh : IconPlayerTrackNext;
  const resume = run.status === 'failed' ? 'Retry from failed node' : 'Resume';
  const button = {
    size: 'xs',
    variant: from === 'start' ? 'default' : 'filled',
    leftSection: <Icon size={14} aria-hidden />,
    loading: retry.isPending,
    disabled: flows.isPending,
    children: from === 'start' ? 'Run again' : resume,
  };

  if (newest === run.version) return <Button {...button} onClick={() => start('same')} />;
  return (
    <Menu position="bottom-end" shadow="md" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button {...button} rightSection={<IconChevronDown size={14} aria-hidden />} />
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => start('latest')}>With the newest version ({newest})</Menu.Item>
        <Menu.Item onClick={() => start('same')}>With the same version ({run.version})</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
