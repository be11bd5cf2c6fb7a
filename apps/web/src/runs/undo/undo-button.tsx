import type { Run } from '@headrace/server/api';
import { Button, Group, Modal, Stack } from '@mantine/core';
import { IconArrowBackUp } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useUndo, useUndoPlan } from '../../api/undo.ts';
import { DialogButtons } from '../../ui/dialog-buttons.tsx';
import { ErrorBox } from '../../ui/error-box.tsx';
import { Loaded } from '../../ui/states.tsx';
import { Obstacles, PlannedChanges } from './undo-plan.tsx';

/** Shows what an undo would change, or why it is refused, before anything is changed. */
export function UndoButton({ run }: { run: Run }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <Button
        size="xs"
        variant="default"
        leftSection={<IconArrowBackUp size={14} aria-hidden />}
        onClick={() => setOpen(true)}
      >
        Undo
      </Button>
      <Modal
        opened={isOpen}
        onClose={close}
        title={`Undo the run of ${run.flow} for ${run.date}`}
        size={560}
      >
        <UndoForm run={run} onClose={close} />
      </Modal>
    </>
  );
}

function UndoForm({ run, onClose }: { run: Run; onClose(): void }): ReactNode {
  const undo = useUndo(run.id);
  return (
    <Loaded query={useUndoPlan(run.id)}>
      {(plan) =>
        plan.obstacles.length > 0 ? (
          <Stack gap="sm">
            <Obstacles plan={plan} />
            <Group justify="end">
              <Button variant="default" onClick={onClose}>
                Cancel
              </Button>
            </Group>
          </Stack>
        ) : (
          <Stack gap="sm">
            <PlannedChanges plan={plan} />
            {undo.error && <ErrorBox>{undo.error.message}</ErrorBox>}
            <DialogButtons
              action="Undo run"
              loading={undo.isPending}
              onConfirm={() => undo.mutate(undefined, { onSuccess: onClose })}
              onCancel={onClose}
            />
          </Stack>
        )
      }
    </Loaded>
  );
}
