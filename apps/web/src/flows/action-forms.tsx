import { applyEdits, duplicateFlow, UserError } from '@headrace/flow';
import type { FlowSummary } from '@headrace/server/api';
import { Button, Code, Group, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { get, path } from '../api/client.ts';
import {
  changeFlowId,
  createFlow,
  deleteFlow,
  fetchSource,
  saveSource,
} from '../api/flow-files.ts';
import { dropDraft, loadDraft } from '../editor/draft/stored-draft.ts';
import { ErrorBox } from '../ui/error-box.tsx';
import { NameForm, type Naming } from './name-form.tsx';

interface FormProps {
  flow: FlowSummary;
  onClose(): void;
}

async function rename(flow: FlowSummary, { id, name }: Naming): Promise<FlowSummary> {
  if (loadDraft(flow.id)) {
    throw new UserError('This flow has unsaved changes. Save or discard them in the editor first.');
  }
  // The id goes first, as it is the step that may be refused.
  if (id !== flow.id) await changeFlowId(flow.id, id);
  const saved = await fetchSource(id);
  const source = applyEdits(saved.source, [{ path: ['name'], value: name }]);
  await saveSource(id, { ...saved, source }, saved.revision);
  return get(path`/flows/${id}`);
}

export function RenameForm({ flow, onClose }: FormProps): ReactNode {
  const navigate = useNavigate();
  const { pathname } = useLocation();
  return (
    <NameForm
      name={flow.name}
      id={flow.id}
      idHelp="Its runs, schedule, positions and loads follow it to a new id."
      action="Rename"
      submit={(naming) => rename(flow, naming)}
      onCancel={onClose}
      onDone={({ id }) => {
        onClose();
        const moved = pathname.replace(path`/flows/${flow.id}`, path`/flows/${id}`);
        if (moved !== pathname) navigate(moved, { replace: true });
      }}
    />
  );
}

export function DuplicateForm({ flow, onClose }: FormProps): ReactNode {
  const navigate = useNavigate();
  const folder = /^(.*)\//.exec(flow.file)?.[1];
  return (
    <NameForm
      name={`${flow.name} copy`}
      action="Duplicate"
      submit={async ({ id, name }) =>
        createFlow(duplicateFlow(await fetchSource(flow.id), id, name), folder)
      }
      onCancel={onClose}
      onDone={({ id }) => {
        onClose();
        navigate(path`/flows/${id}/edit`);
      }}
    >
      <Text size="sm" c="dimmed">
        This copies the saved flow with its SQL files. The copy writes to the same tables, so it
        gets no schedule or other trigger.
      </Text>
    </NameForm>
  );
}

export function DeleteForm({ flow, onClose }: FormProps): ReactNode {
  const navigate = useNavigate();
  const removal = useMutation({
    mutationFn: () => deleteFlow(flow.id),
    onSuccess() {
      dropDraft(flow.id, { everywhere: true });
      onClose();
      navigate('/flows');
    },
  });
  return (
    <Stack>
      <Text size="sm">
        This removes <Code>{flow.file}</Code> from the project. Its tables, SQL files and past runs
        stay.
      </Text>
      {removal.error && <ErrorBox>{removal.error.message}</ErrorBox>}
      <Group justify="end" gap="xs">
        <Button variant="default" data-autofocus onClick={onClose}>
          Cancel
        </Button>
        <Button color="red.9" loading={removal.isPending} onClick={() => removal.mutate()}>
          Delete flow
        </Button>
      </Group>
    </Stack>
  );
}
