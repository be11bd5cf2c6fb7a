import type { Flow, Param, PeriodUnit } from '@headrace/flow';
import { Checkbox, NativeSelect, TextInput, type TextInputProps } from '@mantine/core';
import type { ReactNode } from 'react';

/** The browser's control for each period, and how much of a period's name it holds. */
const DATE_INPUTS: Record<PeriodUnit, { type: string; length: number; step?: number }> = {
  hour: { type: 'datetime-local', length: 16, step: 3600 },
  day: { type: 'date', length: 10 },
  month: { type: 'month', length: 7 },
};

interface PeriodInputProps extends Omit<TextInputProps, 'onChange'> {
  unit: PeriodUnit;
  value: string;
  onChange(value: string): void;
}

export function PeriodInput({ unit, value, onChange, ...rest }: PeriodInputProps): ReactNode {
  const { length, ...control } = DATE_INPUTS[unit];
  return (
    <TextInput
      {...control}
      required
      {...rest}
      value={value.slice(0, length)}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

/** Values stay text until the server reads them, which keeps every digit of a 64-bit integer. */
type ParamTexts = Record<string, string>;

export function defaultParams({ params }: Flow): ParamTexts {
  return Object.fromEntries(
    Object.entries(params).map(([name, param]) => [
      name,
      String(param.default ?? (param.type === 'boolean' ? false : '')),
    ]),
  );
}

interface ParamInputsProps {
  flow: Flow;
  values: ParamTexts;
  onChange(values: ParamTexts): void;
}

export function ParamInputs({ flow, values, onChange }: ParamInputsProps): ReactNode {
  return Object.entries(flow.params).map(([name, param]) => (
    <ParamInput
      key={name}
      name={name}
      param={param}
      value={values[name] ?? ''}
      onChange={(value) => onChange({ ...values, [name]: value })}
    />
  ));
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
