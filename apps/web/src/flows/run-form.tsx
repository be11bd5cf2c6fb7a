import type { Flow, Param, PeriodUnit } from '@headrace/flow';
import { Button, Checkbox, Group, NativeSelect, Stack, TextInput } from '@mantine/core';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { useNavigate } from 'react-router';
import { path } from '../api/client.ts';
import { useStartRun } from '../api/runs.ts';
import { ErrorBox } from '../ui/error-box.tsx';

/** The browser's control for each period, and how much of a period's name it holds. */
const DATE_INPUTS: Record<PeriodUnit, { type: string; length: number; step?: number }> = {
  hour: { type: 'datetime-local', length: 16, step: 3600 },
  day: { type: 'date', length: 10 },
  month: { type: 'month', length: 7 },
};

interface RunFormProps {
  flow: Flow;
  defaultDate: string;
  onCancel(): void;
}

export function RunForm({ flow, defaultDate, onCancel }: RunFormProps): ReactNode {
  const navigate = useNavigate();
  const start = useStartRun(flow.id);
  const { length, ...dateInput } = DATE_INPUTS[flow.period];
  const [date, setDate] = useState(defaultDate.slice(0, length));
  // Values stay text until the server reads them, which keeps every digit of a 64-bit integer.
  const [params, setParams] = useState(() =>
    Object.fromEntries(
      Object.entries(flow.params).map(([name, param]) => [
        name,
        String(param.default ?? (param.type === 'boolean' ? false : '')),
      ]),
    ),
  );

  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    start.mutate({ date, params }, { onSuccess: (run) => navigate(path`/runs/${run.id}`) });
  };

  return (
    <Stack component="form" onSubmit={submit}>
      <TextInput
        {...dateInput}
        label="Date"
        description={`The ${flow.period} that the data is about, in ${flow.timezone}.`}
        required
        autoFocus
        data-autofocus
        value={date}
        onChange={(event) => setDate(event.target.value)}
      />
      {Object.entries(flow.params).map(([name, param]) => (
        <ParamInput
          key={name}
          name={name}
          param={param}
          value={params[name] ?? ''}
          onChange={(value) => setParams({ ...params, [name]: value })}
        />
      ))}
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

interface ParamInputProps {
  name: string;
  param: Param;
  value: string;
  onChange(value: string): void;
}

function ParamInput({ name, param, value, onChange }: ParamInputProps): ReactNode {
  const words = { label: name, description: param.description };
  if (param.type === 'boolean') {
    const checked = value.toLowerCase() === 'true';
    return <Checkbox {...words} checked={checked} onChange={() => onChange(String(!checked))} />;
  }
  const field = {
    ...words,
    value,
    required: param.default === undefined,
    onChange: (event: { target: { value: string } }) => onChange(event.target.value),
  };
  if (param.options) {
    const options = [...(field.required ? [''] : []), ...param.options.map(String)];
    return <NativeSelect {...field} data={[...new Set(options)]} />;
  }
  return <TextInput {...field} type={param.type === 'date' ? 'date' : 'text'} />;
}
