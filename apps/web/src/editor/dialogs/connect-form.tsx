import { edgeMistake, MAIN_PORT } from '@headrace/flow';
import { Button, NativeSelect, Stack } from '@mantine/core';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { ORDER_HANDLE } from '../../canvas/elements.ts';
import { edgeFrom } from '../board/elements.ts';
import type { DialogProps } from './dialogs.tsx';

/** Draws an edge without a mouse. */
export function ConnectForm({ node = '', drawing, commands, onClose }: DialogProps): ReactNode {
  const { flow, processors } = drawing;
  const { outputs = {} } = processors.find(({ name }) => name === flow.nodes[node]?.use) ?? {};
  const kinds = [
    ...Object.keys(outputs).map((value) => ({
      value,
      label: value === MAIN_PORT ? 'Its output' : `Its "${value}" output`,
    })),
    { value: ORDER_HANDLE, label: 'Nothing: only wait for it' },
  ];
  const [handle, setHandle] = useState(kinds[0]?.value);
  const [target, setTarget] = useState('');
  const edge = edgeFrom(node, handle, target);
  const mistake = target && edgeMistake(flow, processors, edge);
  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    if (mistake) return;
    commands.link(edge);
    onClose();
  };
  return (
    <Stack component="form" onSubmit={submit}>
      <NativeSelect
        label="To"
        required
        data-autofocus
        data={['', ...Object.keys(flow.nodes).filter((id) => id !== node)]}
        value={target}
        error={mistake}
        onChange={(event) => setTarget(event.target.value)}
      />
      <NativeSelect
        label="Passing on"
        data={kinds}
        value={handle}
        onChange={(event) => setHandle(event.target.value)}
      />
      <Button type="submit" ml="auto">
        Connect
      </Button>
    </Stack>
  );
}
