import type { FlowText } from '@headrace/flow';
import { Button, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { merge } from '../draft/merge.ts';
import type { DialogProps } from './dialogs.tsx';
import { TextDiff } from './text-diff.tsx';

/** The ways on when the saved flow has changed under a draft. */
export function Conflict({ saved, draft, onSave, onClose }: DialogProps): ReactNode {
  const merged = merge(draft.base, draft.text, saved);
  const goOnWith = (text: FlowText): void => {
    draft.rebase(saved, text);
    onClose();
  };
  return (
    <Stack gap="sm">
      <Text size="sm">
        It was saved from another tab or changed on disk after you began, so your changes are not
        saved. Lines with − are only in the saved flow, and lines with + only in yours.
      </Text>
      <TextDiff file={saved.file} before={saved} after={draft.text} />
      <Group gap="xs">
        <Text size="xs" c="dimmed" flex={1}>
          {merged
            ? 'A merge keeps both, for you to look over and save.'
            : 'Both changed the same place, so they cannot be merged.'}
        </Text>
        <Button variant="default" onClick={() => goOnWith(saved)}>
          Discard mine
        </Button>
        <Button
          variant="default"
          onClick={() => {
            goOnWith(draft.text);
            onSave();
          }}
        >
          Overwrite with mine
        </Button>
        {merged && <Button onClick={() => goOnWith(merged)}>Merge both</Button>}
      </Group>
    </Stack>
  );
}
