import { isFinished } from '@headrace/flow';
import type { FlowSummary, Retry, Run } from '@headrace/server/api';
import { Button, Menu } from '@mantine/core';
import { IconPlayerStop, IconPlayerTrackNext, IconRefresh } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { get, hasStatus, path } from '../api/client.ts';
import { useCancelRun, useRetryRun } from '../api/runs.ts';
import { UndoButton } from './undo/undo-button.tsx';

interface RunActionsProps {
  run: Run;
  onError(error: Error): void;
}

export function RunActions({ run, onError }: RunActionsProps): ReactNode {
  const cancel = useCancelRun(run.id);
  if (isFinished(run.status)) {
    // An undone run has no work left to keep, so it can only be run again from the start.
    const resumable = !run.undone && (run.status === 'failed' || run.status === 'cancelled');
    return (
      <>
        {!run.undone && run.startedAt && <UndoButton run={run} />}
        <RetryButton run={run} from="start" onError={onError} />
        {resumable && <RetryButton run={run} from="failed" onError={onError} />}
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

/** Asked at the click, as a repair saved on disk a moment ago may not have been announced yet. */
async function newestVersion(run: Run): Promise<number> {
  try {
    return (await get<FlowSummary>(path`/flows/${run.flow}`)).version ?? run.version;
  } catch (error) {
    if (hasStatus(error, 404)) return run.version;
    throw error;
  }
}

/** It asks which version to use only when the flow has changed since the run. */
function RetryButton({ run, from, onError }: RunActionsProps & Pick<Retry, 'from'>): ReactNode {
  const navigate = useNavigate();
  const retry = useRetryRun(run.id);
  const [newest, setNewest] = useState<number>();
  const look = useMutation({
    mutationFn: () => newestVersion(run),
    onSuccess: (version) => (version === run.version ? start('same') : setNewest(version)),
    onError,
  });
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
    children: from === 'start' ? 'Run again' : resume,
  };

  return (
    <Menu
      position="bottom-end"
      shadow="md"
      withInitialFocusPlaceholder={false}
      opened={newest !== undefined}
      onChange={(opening) => (opening ? look.isPending || look.mutate() : setNewest(undefined))}
    >
      <Menu.Target>
        <Button {...button} />
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => start('latest')}>With the newest version ({newest})</Menu.Item>
        <Menu.Item onClick={() => start('same')}>With the same version ({run.version})</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
