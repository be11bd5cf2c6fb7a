import type { VersionList } from '@headrace/server/api';
import { Button, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { IconGitCompare } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { textOf, useVersionList } from '../../api/flow-files.ts';
import { useFlowVersion } from '../../api/flows.ts';
import { formatTime } from '../../ui/format.ts';
import { Loaded, Notice } from '../../ui/states.tsx';
import type { DialogProps } from './dialogs.tsx';
import { TextDiff } from './text-diff.tsx';

export function Versions(props: DialogProps): ReactNode {
  return (
    <Loaded query={useVersionList(props.summary.id)}>
      {({ items }) =>
        items.length > 0 ? (
          <Comparison {...props} items={items} />
        ) : (
          <Notice icon={IconGitCompare} title="No versions yet">
            Each save without problems makes one.
          </Notice>
        )
      }
    </Loaded>
  );
}

function Comparison({
  summary,
  saved,
  draft,
  items,
  onClose,
}: DialogProps & VersionList): ReactNode {
  // Without changes the newest version is the draft itself, and would show no difference.
  const first = items[draft.isChanged ? 0 : 1] ?? items[0];
  const [from, setFrom] = useState(String(first?.number));
  const [to, setTo] = useState('');
  const older = useFlowVersion(summary.id, Number(from));
  const newer = useFlowVersion(summary.id, to ? Number(to) : null);
  const options = items.map(({ number, createdAt }) => ({
    value: String(number),
    label: `Version ${number} · ${formatTime(createdAt)}${number === summary.version ? ' · in use' : ''}`,
  }));
  const restore = (): void => {
    const { data } = older;
    if (data) draft.change(() => textOf(data));
    onClose();
  };
  return (
    <Stack gap="sm">
      <Group grow>
        <NativeSelect
          label="From (−)"
          data={options}
          value={from}
          onChange={(event) => setFrom(event.target.value)}
        />
        <NativeSelect
          label="To (+)"
          data={[{ value: '', label: 'What is in the editor' }, ...options]}
          value={to}
          onChange={(event) => setTo(event.target.value)}
        />
      </Group>
      <Loaded query={older}>
        {(before) => (
          <Loaded query={to ? newer : { ...newer, data: { ...before, ...draft.text } }}>
            {(after) => <TextDiff file={saved.file} before={before} after={after} />}
          </Loaded>
        )}
      </Loaded>
      <Group>
        <Text size="xs" c="dimmed" flex={1}>
          Restoring puts a version in the editor. Nothing changes until you save.
        </Text>
        <Button disabled={!older.data} onClick={restore}>
          Restore version {from}
        </Button>
      </Group>
    </Stack>
  );
}
