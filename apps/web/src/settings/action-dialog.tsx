import { Button, type ButtonProps, Group, Modal, Stack } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { ErrorBox } from '../ui/error-box.tsx';

interface ActionDialogProps<T> {
  /** On the button that opens it. */
  label: string;
  title?: string;
  submit: string;
  /** A small button, for a row of a table. */
  inRow?: boolean;
  /** The query that the action changes. */
  refreshes?: string;
  /** Given the named fields among the children. */
  act(fields: Record<string, string>): Promise<T>;
  /** Shown in place of closing. */
  after?(result: T): ReactNode;
  children: ReactNode;
}

const IN_ROW: ButtonProps = { variant: 'default', size: 'compact-xs' };

/** A button that opens a small form. What was typed in it is gone once it closes. */
export function ActionDialog<T>(props: ActionDialogProps<T>): ReactNode {
  const { label, title = label, submit, inRow, refreshes, act, after, children } = props;
  const client = useQueryClient();
  const [isOpen, setOpen] = useState(false);
  const action = useMutation({
    mutationFn: act,
    gcTime: 0,
    async onSuccess() {
      if (!after) close();
      if (refreshes) await client.invalidateQueries({ queryKey: [refreshes] });
    },
  });
  const close = (): void => {
    setOpen(false);
    action.reset();
  };
  const send = (event: SyntheticEvent<HTMLFormElement>): void => {
    event.preventDefault();
    action.mutate(Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>);
  };
  return (
    <>
      <Button {...(inRow && IN_ROW)} aria-label={title} onClick={() => setOpen(true)}>
        {label}
      </Button>
      <Modal
        opened={isOpen}
        onClose={close}
        title={title}
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        {after && action.isSuccess ? (
          after(action.data)
        ) : (
          <form onSubmit={send}>
            <Stack gap="sm">
              {children}
              {action.error && <ErrorBox>{action.error.message}</ErrorBox>}
              <Group justify="end" gap="xs">
                <Button variant="default" onClick={close}>
                  Cancel
                </Button>
                <Button type="submit" loading={action.isPending}>
                  {submit}
                </Button>
              </Group>
            </Stack>
          </form>
        )}
      </Modal>
    </>
  );
}
