import type { Flow } from '@headrace/flow';
import { Button, Group, Stack } from '@mantine/core';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { useNavigate } from 'react-router';
import { path } from '../api/client.ts';
import { useStartRun } from '../api/runs.ts';
import { ErrorBox } from '../ui/error-box.tsx';
import { defaultParams, ParamInputs, PeriodInput } from './run-fields.tsx';

interface RunFormProps {
  flow: Flow;
  defaultDate: string;
  onCancel(): void;
}

export function RunForm({ flow, defaultDate, onCancel }: RunFormProps): ReactNode {
  const navigate = useNavigate();
  const start = useStartRun(flow.id);
  const [date, setDate] = useState(defaultDate);
  const [params, setParams] = useState(() => defaultParams(flow));

  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    start.mutate({ date, params }, { onSuccess: (run) => navigate(path`/runs/${run.id}`) });
  };

  return (
    <Stack component="form" onSubmit={submit}>
      <PeriodInput
        unit={flow.period}
        label="Date"
        description={`The ${flow.period} that the data is about, in ${flow.timezone}.`}
        autoFocus
        data-autofocus
        value={date}
        onChange={setDate}
      />
      <ParamInputs flow={flow} values={params} onChange={setParams} />
      {start.error && <ErrorBox>{start.error.message}</ErrorBox>}
      <Group justify="end" gap="xs">
        <Button variant="default" onClick={onCancel}>
          Cancel
        </Button>
        <Button type="submit" loading={start.isPending}>
          Start run
        </Button>
      </Group>
    </Stack>
  );
}
