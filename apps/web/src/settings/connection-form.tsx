import type { FieldSchema } from '@headrace/flow';
import type { Connection } from '@headrace/server/api';
import { Alert, Button, Code, Group, NativeSelect, Stack, Text, TextInput } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import {
  deleteConnection,
  saveConnection,
  testConnection,
  useConnectionTypes,
} from '../api/connections.ts';
import { Fields } from '../forms/object-field.tsx';
import { withKey } from '../forms/schema.ts';
import { ErrorBox } from '../ui/error-box.tsx';

const CONCURRENCY: FieldSchema = {
  type: 'integer',
  description: 'The most tasks that use it at one time.',
  advanced: true,
};

interface ConnectionFormProps {
  existing?: Connection & { name: string };
  onDone(): void;
}

export function ConnectionForm({ existing, onDone }: ConnectionFormProps): ReactNode {
  const client = useQueryClient();
  const types = useConnectionTypes().data ?? [];
  const [name, setName] = useState(existing?.name ?? '');
  const [entry, setEntry] = useState(existing?.entry ?? { type: 'http' });
  // Kept from the start, so that a refetch cannot make a stale edit look current.
  const [revision] = useState(existing?.revision ?? null);
  const onSuccess = (): Promise<void> =>
    client.invalidateQueries({ queryKey: ['connections'] }).then(onDone);
  const save = useMutation({
    mutationFn: () => saveConnection(name, { entry, revision }),
    onSuccess,
  });
  const remove = useMutation({ mutationFn: () => deleteConnection(name), onSuccess });
  const test = useMutation({ mutationFn: () => testConnection(entry) });
  const change = (next: Connection['entry']): void => {
    for (const mutation of [save, remove, test]) mutation.reset();
    setEntry(next);
  };

  const { type, ...values } = entry;
  const kind = types.find((it) => it.name === type);
  const properties = { ...kind?.settings.properties, concurrency: CONCURRENCY };
  const failure =
    (save.error ?? remove.error ?? test.error)?.message ??
    (test.data?.ok === false && test.data.message);
  return (
    <Stack gap="sm">
      {!existing && (
        <Group grow>
          <TextInput
            label="Name"
            size="xs"
            required
            data-autofocus
            value={name}
            onChange={(event) => setName(event.target.value)}
          />
          <NativeSelect
            label="Type"
            size="xs"
            data={types.map((it) => it.name)}
            value={type}
            onChange={(event) => change({ type: event.target.value })}
          />
        </Group>
      )}
      <Text size="xs" c="dimmed">
        {kind?.description} Values may use <Code>{'${VARIABLE}'}</Code> and{' '}
        <Code>{'{{ secrets.NAME }}'}</Code>.
      </Text>
      {kind && (
        <Fields
          key={type}
          schema={{ ...kind.settings, properties }}
          path={[]}
          value={values}
          onChange={(key, value) => change({ ...(withKey(entry, key, value) as typeof entry) })}
        />
      )}
      <Stack gap="xs" pos="sticky" bottom={0} py="sm" bg="var(--mantine-color-body)">
        {failure && <ErrorBox>{failure}</ErrorBox>}
        {test.data?.ok && (
          <Alert role="status" color="green" p="xs" icon={<IconCheck size={16} aria-hidden />}>
            {test.data.message}
          </Alert>
        )}
        <Group gap="xs">
          <Button disabled={!name} loading={save.isPending} onClick={() => save.mutate()}>
            Save
          </Button>
          <Button variant="default" loading={test.isPending} onClick={() => test.mutate()}>
            Test
          </Button>
          {existing && (
            <Button
              variant="subtle"
              c="var(--bad)"
              ml="auto"
              onClick={() => confirm(`Delete "${name}"?`) && remove.mutate()}
            >
              Delete
            </Button>
          )}
        </Group>
      </Stack>
    </Stack>
  );
}
