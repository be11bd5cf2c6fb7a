import type { FlowSummary } from '@headrace/server/api';
import { Button, Menu } from '@mantine/core';
import {
  IconAdjustments,
  IconCode,
  IconGitCompare,
  IconPlayerPlay,
  IconRestore,
  type TablerIcon,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { FlowActions } from '../flows/flow-actions.tsx';
import type { DraftState } from './draft/use-draft.ts';
import type { Actions } from './shortcuts.ts';
import type { Side } from './side-panel.tsx';

interface HeaderActionsProps {
  summary: FlowSummary;
  draft: DraftState;
  actions: Actions;
  isSaving: boolean;
  side: Side;
  onSide(side: Side): void;
  onVersions(): void;
}

export function HeaderActions(props: HeaderActionsProps): ReactNode {
  const { summary, draft, actions, side, onSide } = props;
  const toggle = (own: Side, label: string, Icon: TablerIcon): ReactNode => (
    <Button
      size="xs"
      variant={side === own ? 'light' : 'subtle'}
      color={side === own ? undefined : 'gray'}
      c="var(--mantine-color-text)"
      aria-pressed={side === own}
      leftSection={<Icon size={15} aria-hidden />}
      onClick={() => onSide(side === own ? undefined : own)}
    >
      {label}
    </Button>
  );
  return (
    <>
      {toggle('flow', 'Flow settings', IconAdjustments)}
      {toggle('yaml', 'YAML', IconCode)}
      <Button
        size="xs"
        variant="subtle"
        color="gray"
        c="var(--mantine-color-text)"
        leftSection={<IconGitCompare size={15} aria-hidden />}
        onClick={props.onVersions}
      >
        Versions
      </Button>
      <Button size="xs" variant="default" loading={props.isSaving} onClick={actions.save}>
        Save
      </Button>
      <Button
        size="xs"
        leftSection={<IconPlayerPlay size={14} aria-hidden />}
        onClick={actions.run}
      >
        Save and run
      </Button>
      <FlowActions flow={summary}>
        <Menu.Item
          leftSection={<IconRestore size={15} />}
          disabled={!draft.isChanged}
          onClick={() => draft.rebase(draft.base, draft.base)}
        >
          Discard changes
        </Menu.Item>
      </FlowActions>
    </>
  );
}
