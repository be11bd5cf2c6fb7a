import { toMillis } from '@headrace/flow';
import type { HistoryCosts, TableStats } from '@headrace/server/api';
import { Button, Modal, Stack, Text } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useDrop, useHistoryCosts } from '../../api/table-history.ts';
import { DialogButtons } from '../../ui/dialog-buttons.tsx';
import { ErrorBox } from '../../ui/error-box.tsx';
import { countOf } from '../../ui/format.ts';
import { keptFor } from './words.ts';

export function DropButton({ table }: { table: TableStats }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <Button
        size="xs"
        variant="default"
        leftSection={<IconTrash size={14} aria-hidden />}
        onClick={() => setOpen(true)}
      >
        Drop
      </Button>
      <Modal opened={isOpen} onClose={close} title={`Drop ${table.name}`} size={520}>
        <DropForm table={table} onClose={close} />
      </Modal>
    </>
  );
}

function DropForm({ table, onClose }: { table: TableStats; onClose(): void }): ReactNode {
  const drop = useDrop(table.name);
  const retention = useHistoryCosts().data?.retention;
  return (
    <Stack gap="sm">
      <Text size="sm">
        This removes the table and its {countOf(table.rows, 'row')}. Flows and dashboards that read
        it fail until it is back.
      </Text>
      <Text size="sm">{wayBack(retention)}</Text>
      {drop.error && <ErrorBox>{drop.error.message}</ErrorBox>}
      <DialogButtons
        action="Drop table"
        color="red.9"
        loading={drop.isPending}
        onConfirm={() => drop.mutate(undefined, { onSuccess: onClose })}
        onCancel={onClose}
      />
    </Stack>
  );
}

function wayBack(retention: HistoryCosts['retention'] | undefined): string {
  if (retention && toMillis(retention.tables) === 0) {
    return 'It cannot be brought back, because the project keeps no history of its tables.';
  }
  const when = retention ? `for ${keptFor(retention)}` : 'while its history is kept';
  return `A drop can be undone ${when}, on this page or from the list of tables.`;
}
