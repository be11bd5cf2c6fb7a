import type { FlowSource, FlowSummary } from '@headrace/server/api';
import { Modal } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Drawing } from '../board/elements.ts';
import type { DraftState } from '../draft/use-draft.ts';
import type { Commands } from '../use-commands.ts';
import { Conflict } from './conflict.tsx';
import { ConnectForm } from './connect-form.tsx';
import { RunSaved } from './run-saved.tsx';
import { ShortcutList } from './shortcut-list.tsx';
import { Versions } from './versions.tsx';

export type Dialog = 'conflict' | 'versions' | 'connect' | 'run' | 'shortcuts' | undefined;

export interface DialogProps {
  summary: FlowSummary;
  saved: FlowSource;
  draft: DraftState;
  drawing: Drawing;
  node: string | undefined;
  commands: Commands;
  onSave(): void;
  onClose(): void;
}

export function Dialogs({ dialog, ...props }: DialogProps & { dialog: Dialog }): ReactNode {
  const shown =
    dialog &&
    {
      conflict: { title: `${props.saved.file} has changed`, size: 860, Body: Conflict },
      versions: { title: 'Versions', size: 940, Body: Versions },
      connect: { title: `Connect ${props.node}`, size: 440, Body: ConnectForm },
      run: { title: `Run ${props.summary.name}`, size: 440, Body: RunSaved },
      shortcuts: { title: 'Shortcuts', size: 780, Body: ShortcutList },
    }[dialog];
  // One modal that stays mounted gives the focus back to where it was.
  return (
    <Modal
      opened={shown !== undefined}
      onClose={props.onClose}
      title={shown?.title}
      size={shown?.size}
      yOffset="8dvh"
      transitionProps={{ exitDuration: 0 }}
    >
      {shown && <shown.Body {...props} />}
    </Modal>
  );
}
