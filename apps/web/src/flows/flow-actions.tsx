import { selfContained } from '@headrace/flow';
import type { FlowSummary } from '@headrace/server/api';
import { ActionIcon, Menu, Modal } from '@mantine/core';
import { IconCopy, IconCursorText, IconDots, IconDownload, IconTrash } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { fetchSource } from '../api/flow-files.ts';
import { ErrorBox } from '../ui/error-box.tsx';
import { DeleteForm, DuplicateForm, RenameForm } from './action-forms.tsx';

const FORMS = { Rename: RenameForm, Duplicate: DuplicateForm, Delete: DeleteForm };

async function download(id: string): Promise<void> {
  const yaml = selfContained(await fetchSource(id));
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([yaml], { type: 'application/yaml' }));
  link.download = `${id}.flow.yaml`;
  link.click();
  URL.revokeObjectURL(link.href);
}

interface FlowActionsProps {
  flow: FlowSummary;
  /** More menu items, shown first. */
  children?: ReactNode;
}

/** The menu of what can be done to a flow's file. */
export function FlowActions({ flow, children }: FlowActionsProps): ReactNode {
  const [asked, ask] = useState<keyof typeof FORMS>();
  const downloading = useMutation({ mutationFn: () => download(flow.id) });
  const close = (): void => ask(undefined);
  const Form = asked && FORMS[asked];
  return (
    <>
      <Menu position="bottom-end" width={210} shadow="md" withInitialFocusPlaceholder={false}>
        <Menu.Target>
          <ActionIcon variant="default" size={30} aria-label={`Actions for ${flow.name}`}>
            <IconDots size={16} aria-hidden />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          {children}
          <Menu.Item leftSection={<IconCursorText size={15} />} onClick={() => ask('Rename')}>
            Rename
          </Menu.Item>
          <Menu.Item leftSection={<IconCopy size={15} />} onClick={() => ask('Duplicate')}>
            Duplicate
          </Menu.Item>
          <Menu.Item leftSection={<IconDownload size={15} />} onClick={() => downloading.mutate()}>
            Download
          </Menu.Item>
          <Menu.Divider />
          <Menu.Item
            c="var(--bad)"
            leftSection={<IconTrash size={15} />}
            onClick={() => ask('Delete')}
          >
            Delete
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {Form && (
        <Modal opened onClose={close} title={`${asked} ${flow.name}`} size={520} yOffset="12dvh">
          <Form flow={flow} onClose={close} />
        </Modal>
      )}
      {downloading.error && (
        <Modal opened onClose={downloading.reset} title={`Download ${flow.name}`}>
          <ErrorBox>{downloading.error.message}</ErrorBox>
        </Modal>
      )}
    </>
  );
}
