import { flowIdSchema } from '@headrace/flow';
import type { FlowSummary } from '@headrace/server/api';
import { Button, Group, Stack, TextInput } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { ErrorBox } from '../ui/error-box.tsx';

export interface Naming {
  id: string;
  /** Undefined when it would only repeat the id. */
  name: string | undefined;
}

interface NameFormProps {
  name: string;
  /** Without this, the id follows the name until it is typed in. */
  id?: string;
  idHelp?: string;
  action: string;
  children?: ReactNode;
  submit(naming: Naming): Promise<FlowSummary>;
  onDone(flow: FlowSummary): void;
  onCancel(): void;
}

export function idFor(name: string): string {
  const plain = name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return (plain.match(/[a-z\d]+/g) ?? []).join('-').slice(0, 100);
}

/** Asks for a flow's name and id, does something with them, and shows a refusal in place. */
export function NameForm(props: NameFormProps): ReactNode {
  const client = useQueryClient();
  const [name, setName] = useState(props.name);
  const [typedId, setTypedId] = useState(props.id);
  const id = typedId ?? idFor(name);
  const mistake = id && flowIdSchema.safeParse(id).error?.issues[0]?.message;
  const mutation = useMutation({
    mutationFn: props.submit,
    onSuccess(flow) {
      client.setQueryData(['flows', flow.id], flow);
      props.onDone(flow);
    },
  });
  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    if (!mistake) mutation.mutate({ id, name: name.trim() === id ? undefined : name.trim() });
  };
  return (
    <Stack component="form" onSubmit={submit}>
      <Group grow align="start">
        <TextInput
          label="Name"
          required
          pattern=".*\S.*"
          data-autofocus
          value={name}
          onFocus={(event) => event.target.select()}
          onChange={(event) => setName(event.target.value)}
        />
        <TextInput
          label="Id"
          required
          spellCheck={false}
          description={props.idHelp ?? 'For its file, commands and the API.'}
          inputWrapperOrder={['label', 'input', 'description', 'error']}
          value={id}
          error={mistake && `The id ${mistake}`}
          onChange={(event) => setTypedId(event.target.value)}
        />
      </Group>
      {props.children}
      {mutation.error && <ErrorBox>{mutation.error.message}</ErrorBox>}
      <Group justify="end" gap="xs">
        <Button variant="default" onClick={props.onCancel}>
          Cancel
        </Button>
        <Button type="submit" loading={mutation.isPending}>
          {props.action}
        </Button>
      </Group>
    </Stack>
  );
}
