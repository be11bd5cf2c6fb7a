import type { TableVersion } from '@headrace/server/api';
import { Button, Modal, Stack, Text } from '@mantine/core';
import { IconRestore } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useRestore } from '../../api/table-history.ts';
import { DialogButtons } from '../../ui/dialog-buttons.tsx';
import { ErrorBox } from '../../ui/error-box.tsx';
import { countOf, formatCount, formatTime } from '../../ui/format.ts';

interface RestoreButtonProps {
  name: string;
  version: TableVersion;
  newest: TableVersion;
  onDone(): void;
}

export function RestoreButton({ name, version, newest, onDone }: RestoreButtonProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const restore = useRestore(name);
  const close = (): void => {
    setOpen(false);
    restore.reset();
  };
  if (version.version === newest.version) return null;
  return (
    <>
      <Button
        size="xs"
        variant="default"
        leftSection={<IconRestore size={14} aria-hidden />}
        onClick={() => setOpen(true)}
      >
        Restore this version
      </Button>
      <Modal
        opened={isOpen}
        onClose={close}
        title={`Restore version ${version.version} of ${name}`}
        size={520}
      >
        <Stack gap="sm">
          <Text size="sm">
            The table goes back to the {countOf(version.rows ?? 0, 'row')} that it had on{' '}
            {formatTime(version.at)}.{' '}
            {newest.rows !== null &&
              `It has ${formatCount(newest.rows)} now, which stay in its history as version ${newest.version}.`}
          </Text>
          <Text size="sm">
            A restore moves no reader's position, so rows that were loaded incrementally since then
            are not read again. To have them read again, undo the runs that loaded them instead.
          </Text>
          {restore.error && <ErrorBox>{restore.error.message}</ErrorBox>}
          <DialogButtons
            action="Restore"
            loading={restore.isPending}
            onConfirm={() => restore.mutate(version.version, { onSuccess: onDone })}
            onCancel={close}
          />
        </Stack>
      </Modal>
    </>
  );
}
