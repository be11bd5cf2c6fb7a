import { ActionIcon, Button, Group, Tooltip } from '@mantine/core';
import {
  IconArrowBackUp,
  IconArrowForwardUp,
  IconKeyboard,
  IconNote,
  IconPlus,
  IconSitemap,
  type TablerIcon,
} from '@tabler/icons-react';
import { Panel } from '@xyflow/react';
import type { ReactNode } from 'react';
import type { DraftState } from './draft/use-draft.ts';
import { type Action, type Actions, keyNames, SHORTCUTS } from './shortcuts.ts';

export function Toolbar({ actions, draft }: { actions: Actions; draft: DraftState }): ReactNode {
  const tool = (action: Action, Icon: TablerIcon, isEnabled = true): ReactNode => {
    const { does, keys } = SHORTCUTS[action];
    return (
      <Tooltip label={`${does} (${keyNames(keys[0] ?? '').join(' ')})`}>
        <ActionIcon
          variant="default"
          size={30}
          aria-label={does}
          disabled={!isEnabled}
          bg={isEnabled ? undefined : 'var(--raised)'}
          bd="1px solid var(--mantine-color-default-border)"
          onClick={actions[action]}
        >
          <Icon size={16} aria-hidden />
        </ActionIcon>
      </Tooltip>
    );
  };
  return (
    <Panel position="top-left">
      <Group gap={8} wrap="nowrap">
        <Button
          size="xs"
          variant="default"
          leftSection={<IconPlus size={15} aria-hidden />}
          onClick={actions.add}
        >
          Add node
        </Button>
        <ActionIcon.Group>
          {tool('note', IconNote)}
          {tool('tidy', IconSitemap)}
        </ActionIcon.Group>
        <ActionIcon.Group>
          {tool('undo', IconArrowBackUp, draft.canUndo)}
          {tool('redo', IconArrowForwardUp, draft.canRedo)}
        </ActionIcon.Group>
        {tool('help', IconKeyboard)}
      </Group>
    </Panel>
  );
}
