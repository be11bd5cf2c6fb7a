import { applyEdits, MAX_FILE_CHARACTERS, parseFlowShape } from '@headrace/flow';
import { Button, FileButton, Modal, Radio, SimpleGrid, Text } from '@mantine/core';
import { IconPlus, IconUpload } from '@tabler/icons-react';
import { type ReactNode, useRef, useState } from 'react';
import { useNavigate } from 'react-router';
import { path } from '../api/client.ts';
import { createFlow } from '../api/flow-files.ts';
import { dropDraft } from '../editor/draft/stored-draft.ts';
import { ErrorBox } from '../ui/error-box.tsx';
import { NameForm } from './name-form.tsx';
import { TEMPLATES } from './templates.ts';

interface CreateFormProps {
  source: string;
  name: string;
  id?: string;
  children?: ReactNode;
  onCancel(): void;
}

function CreateForm({ source, ...form }: CreateFormProps): ReactNode {
  const navigate = useNavigate();
  return (
    <NameForm
      {...form}
      action="Create flow"
      submit={({ id, name }) => {
        const edits = Object.entries({ id, name }).map(([key, value]) => ({ path: [key], value }));
        return createFlow({ source: applyEdits(source, edits), files: {} });
      }}
      onDone={({ id }) => {
        // A flow that had this id before may have left one behind.
        dropDraft(id, { everywhere: true });
        navigate(path`/flows/${id}/edit`);
      }}
    />
  );
}

export function NewFlowButton(): ReactNode {
  const [opened, setOpened] = useState(false);
  const [chosen, choose] = useState('Blank');
  const close = (): void => setOpened(false);
  const source = TEMPLATES.find(({ title }) => title === chosen)?.source ?? '';
  return (
    <>
      <Button
        size="xs"
        leftSection={<IconPlus size={14} aria-hidden />}
        onClick={() => setOpened(true)}
      >
        New flow
      </Button>
      <Modal opened={opened} onClose={close} title="New flow" size={600} yOffset="12dvh">
        <CreateForm source={source} name="" onCancel={close}>
          <Radio.Group label="Start from" value={chosen} onChange={choose}>
            <SimpleGrid cols={2} spacing="xs" mt={4}>
              {TEMPLATES.map(({ title, about }) => (
                <Radio.Card
                  key={title}
                  value={title}
                  p="sm"
                  display="grid"
                  bd={title === chosen ? '1px solid var(--accent)' : undefined}
                  style={{
                    gridTemplateColumns: 'auto 1fr',
                    gap: '2px 10px',
                    alignContent: 'start',
                  }}
                >
                  <Radio.Indicator size="xs" mt={2} style={{ gridRow: 'span 2' }} />
                  <Text size="sm" fw={600}>
                    {title}
                  </Text>
                  <Text size="xs" c="dimmed">
                    {about}
                  </Text>
                </Radio.Card>
              ))}
            </SimpleGrid>
          </Radio.Group>
        </CreateForm>
      </Modal>
    </>
  );
}

export function UploadButton(): ReactNode {
  const [upload, setUpload] = useState<{ file: string; source: string }>();
  const reset = useRef<() => void>(null);
  const read = async (file: File | null): Promise<void> => {
    if (!file) return;
    // Enough to find that a file is too long, without reading gigabytes that were picked by mistake.
    setUpload({ file: file.name, source: await file.slice(0, MAX_FILE_CHARACTERS * 4 + 4).text() });
    reset.current?.();
  };
  const close = (): void => setUpload(undefined);
  return (
    <>
      <FileButton accept=".yaml,.yml" resetRef={reset} onChange={read}>
        {(props) => (
          <Button
            {...props}
            size="xs"
            variant="default"
            leftSection={<IconUpload size={14} aria-hidden />}
          >
            Upload
          </Button>
        )}
      </FileButton>
      {upload && (
        <Modal opened onClose={close} title={`Upload ${upload.file}`} size={520} yOffset="12dvh">
          <UploadForm source={upload.source} onCancel={close} />
        </Modal>
      )}
    </>
  );
}

function UploadForm({ source, onCancel }: { source: string; onCancel(): void }): ReactNode {
  const { value: flow, problems } = parseFlowShape(source);
  if (!flow) {
    const lines = problems.map(({ line, message }) => `Line ${line}: ${message}`);
    return <ErrorBox>{['This is not a flow file.', ...lines].join('\n')}</ErrorBox>;
  }
  return (
    <CreateForm source={source} name={flow.name ?? flow.id} id={flow.id} onCancel={onCancel}>
      {flow.schedule && (
        <Text size="sm">It has a schedule, so it will start to run by itself.</Text>
      )}
    </CreateForm>
  );
}
