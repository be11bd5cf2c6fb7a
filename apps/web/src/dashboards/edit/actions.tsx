import { ActionIcon, Button, Menu } from '@mantine/core';
import {
  IconArrowBackUp,
  IconCode,
  IconCursorText,
  IconDots,
  IconFilter,
  IconPencil,
  IconPlus,
  IconTrash,
  type TablerIcon,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Dialog } from './dialogs.tsx';
import type { Draft } from './use-draft.ts';

interface ActionsProps {
  draft: Draft;
  /** Whether the file is sound enough to be edited other than as text. */
  hasShape: boolean;
  open(dialog: Dialog): void;
}

function action(label: string, Icon: TablerIcon, onClick: (() => void) | undefined): ReactNode {
  return (
    <Button
      size="xs"
      variant="default"
      leftSection={<Icon size={14} aria-hidden />}
      disabled={!onClick}
      onClick={onClick}
    >
      {label}
    </Button>
  );
}

/** The buttons in a dashboard's header. */
export function Actions({ draft, hasShape, open }: ActionsProps): ReactNode {
  const item = (label: string, Icon: TablerIcon, kind: Dialog['kind']): ReactNode => (
    <Menu.Item leftSection={<Icon size={15} aria-hidden />} onClick={() => open({ kind })}>
      {label}
    </Menu.Item>
  );
  return (
    <>
      {draft.isEditing && hasShape && (
        <>
          {action('Add tile', IconPlus, () => open({ kind: 'tile' }))}
          {action('Add filter', IconFilter, () => open({ kind: 'filter' }))}
          {action('Undo', IconArrowBackUp, draft.undo)}
        </>
      )}
      {draft.isEditing && (
        <>
          <Button size="xs" variant="default" onClick={draft.discard}>
            Discard
          </Button>
          <Button size="xs" loading={draft.isSaving} onClick={() => draft.save()}>
            Save
          </Button>
        </>
      )}
      {!draft.isEditing && hasShape && action('Edit', IconPencil, () => draft.change((it) => it))}
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon variant="default" size={30} aria-label="More actions">
            <IconDots size={15} aria-hidden />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          {hasShape && item('Rename', IconCursorText, 'rename')}
          {item('Edit as YAML', IconCode, 'yaml')}
          {item('Delete', IconTrash, 'delete')}
        </Menu.Dropdown>
      </Menu>
    </>
  );
}
