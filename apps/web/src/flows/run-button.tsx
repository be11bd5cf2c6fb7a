import type { FlowSummary } from '@headrace/server/api';
import { Button, Modal } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconPlayerPlay } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useFlowVersion } from '../api/flows.ts';
import { Loaded } from '../ui/states.tsx';
import { RunForm } from './run-form.tsx';

interface RunButtonProps {
  flow: FlowSummary;
  variant?: 'filled' | 'default';
}

/** Asks for a date and the params, starts a run and opens it. */
export function RunButton({ flow, variant = 'filled' }: RunButtonProps): ReactNode {
  const [opened, { open, close }] = useDisclosure();
  return (
    <>
      <Button
        size="xs"
        variant={variant}
        leftSection={<IconPlayerPlay size={14} aria-hidden />}
        aria-label={`Run ${flow.name}`}
        disabled={flow.version === null}
        onClick={open}
      >
        Run
      </Button>
      <Modal opened={opened} onClose={close} title={`Run ${flow.name}`} yOffset="12dvh">
        <Question flow={flow} onCancel={close} />
      </Modal>
    </>
  );
}

function Question({ flow, onCancel }: { flow: FlowSummary; onCancel(): void }): ReactNode {
  return (
    <Loaded query={useFlowVersion(flow.id, flow.version)}>
      {({ definition }) => (
        <RunForm flow={definition} defaultDate={flow.defaultDate ?? ''} onCancel={onCancel} />
      )}
    </Loaded>
  );
}
