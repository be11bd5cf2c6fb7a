import { formatProblem } from '@headrace/flow';
import { Button, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { RunForm } from '../../flows/run-form.tsx';
import { ErrorBox } from '../../ui/error-box.tsx';
import type { DialogProps } from './dialogs.tsx';

/** With problems, a run would use an older version, which is not what was asked for. */
export function RunSaved({ summary, drawing, onClose }: DialogProps): ReactNode {
  const { problems, file, defaultDate } = summary;
  if (problems.length === 0) {
    return <RunForm flow={drawing.flow} defaultDate={defaultDate ?? ''} onCancel={onClose} />;
  }
  return (
    <Stack>
      <Text size="sm">The flow is saved, but cannot run as it is.</Text>
      <ErrorBox>{problems.map((problem) => formatProblem(file, problem)).join('\n')}</ErrorBox>
      <Button variant="default" ml="auto" onClick={onClose}>
        Back to the editor
      </Button>
    </Stack>
  );
}
