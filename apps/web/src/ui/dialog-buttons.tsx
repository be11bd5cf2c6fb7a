import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';

interface DialogButtonsProps {
  action: string;
  disabled?: boolean;
  loading?: boolean;
  color?: string;
  onConfirm(): void;
  onCancel(): void;
  /** Shown on the far side. */
  children?: ReactNode;
}

export function DialogButtons(props: DialogButtonsProps): ReactNode {
  const { action, onConfirm, onCancel, children, ...state } = props;
  return (
    <Group gap="xs">
      {children}
      <Button variant="default" ml="auto" onClick={onCancel}>
        Cancel
      </Button>
      <Button {...state} onClick={onConfirm}>
        {action}
      </Button>
    </Group>
  );
}
