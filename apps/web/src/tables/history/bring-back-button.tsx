import { Button, Modal } from '@mantine/core';
import { IconRestore } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useRestore } from '../../api/table-history.ts';
import { useHasRole } from '../../ui/allowed.tsx';
import { ErrorBox } from '../../ui/error-box.tsx';

interface BringBackProps {
  name: string;
  /** The version that dropped the table. */
  drop: number;
  variant: 'filled' | 'default';
}

/** It asks for no confirmation, as it takes no rows away. */
export function BringBackButton({ name, drop, variant }: BringBackProps): ReactNode {
  const restore = useRestore(name);
  if (!useHasRole('operator')) return null;
  return (
    <>
      <Button
        size="compact-xs"
        h={26}
        variant={variant}
        aria-label={`Bring back ${name}`}
        leftSection={<IconRestore size={14} aria-hidden />}
        loading={restore.isPending}
        onClick={() => restore.mutate(drop - 1)}
      >
        Bring back
      </Button>
      {restore.error && (
        <Modal opened onClose={restore.reset} title={`Bring back ${name}`}>
          <ErrorBox>{restore.error.message}</ErrorBox>
        </Modal>
      )}
    </>
  );
}
