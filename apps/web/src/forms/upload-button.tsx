import { messageOf } from '@headrace/flow';
import { Button, FileButton, Group } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useRef } from 'react';
import { hasStatus, path, upload } from '../api/client.ts';
import classes from './forms.module.css';

/** Copies a file into the project's `uploads/`, and asks before it replaces one. */
export function UploadButton({ onUploaded }: { onUploaded(path: string): void }): ReactNode {
  const forget = useRef<() => void>(null);
  const { mutate, reset, isPending, error, variables } = useMutation({
    mutationFn: ({ file, replace }: { file: File; replace: boolean }) =>
      upload<{ path: string }>(
        path`/files/${`uploads/${file.name}`}?replace=${String(replace)}`,
        file,
      ),
  });
  const start = (file: File | null, replace = false): void => {
    if (file) mutate({ file, replace }, { onSuccess: (saved) => onUploaded(saved.path) });
    // Or else choosing the same file again would do nothing.
    forget.current?.();
  };
  return (
    <>
      {error && (
        <p role="alert" className={classes.caution}>
          {messageOf(error)}
        </p>
      )}
      <Group gap="xs" mt={4}>
        {variables && hasStatus(error, 409) ? (
          <>
            <Button size="compact-xs" onClick={() => start(variables.file, true)}>
              Replace it
            </Button>
            <Button size="compact-xs" variant="default" onClick={reset}>
              Keep it
            </Button>
          </>
        ) : (
          <FileButton resetRef={forget} onChange={start}>
            {(props) => (
              <Button
                {...props}
                size="compact-xs"
                variant="default"
                loading={isPending}
                leftSection={<IconUpload size={14} aria-hidden />}
              >
                Upload a file
              </Button>
            )}
          </FileButton>
        )}
      </Group>
    </>
  );
}
