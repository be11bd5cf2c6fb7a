import type { Filter } from '@headrace/flow';
import { MultiSelect, Select, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { type RowsSource, useTileRows } from '../api/dashboards.ts';
import { DatesFilter } from './dates-filter.tsx';

const TYPING_PAUSE_MILLIS = 350;
const MAX_OPTIONS_SHOWN = 200;

interface FilterControlProps {
  label: string;
  filter: Filter;
  /** Where its options come from, if from a query. */
  source: RowsSource | undefined;
  chosen: string[];
  onChange(chosen: string[]): void;
}

export function FilterControl(props: FilterControlProps): ReactNode {
  const { label, filter, chosen, onChange } = props;
  const one = {
    label,
    value: chosen[0] ?? '',
    onChange: (text: string) => onChange(text ? [text] : []),
  };
  if (filter.type === 'dates') return <DatesFilter {...one} />;
  return filter.type === 'text' ? <TextFilter {...one} /> : <ChoiceFilter {...props} />;
}

function TextFilter(props: {
  label: string;
  value: string;
  onChange(text: string): void;
}): ReactNode {
  const [typed, setTyped] = useState<string>();
  const apply = useDebouncedCallback((text: string) => {
    props.onChange(text);
    setTyped(undefined);
  }, TYPING_PAUSE_MILLIS);
  return (
    <TextInput
      size="xs"
      w={160}
      aria-label={props.label}
      placeholder="Any"
      value={typed ?? props.value}
      onChange={({ target }) => {
        setTyped(target.value);
        apply(target.value);
      }}
    />
  );
}

function ChoiceFilter({ label, filter, source, chosen, onChange }: FilterControlProps): ReactNode {
  const { data: result, error } = useTileRows(source);
  const rows = filter.options?.map((option) => [option]) ?? result?.rows ?? [];
  const labels = new Map<string, string>();
  for (const [value, text] of rows) {
    if (value !== null && value !== '') labels.set(String(value), String(text ?? value));
  }
  const [first = null] = labels.keys();
  // The address may name a value that is no longer on offer, and it still narrows the tiles.
  for (const value of chosen) if (!labels.has(value)) labels.set(value, value);
  const field = {
    size: 'xs',
    'aria-label': label,
    data: [...labels].map(([value, text]) => ({ value, label: text })),
    placeholder: chosen.length === 0 ? 'All' : undefined,
    searchable: true,
    limit: MAX_OPTIONS_SHOWN,
    nothingFoundMessage: 'No options',
    error: error?.message,
    comboboxProps: { width: 240, position: 'bottom-start' },
  } as const;
  if (filter.type === 'choices') {
    const styles = { inputField: { minWidth: 40, width: 40 } };
    return <MultiSelect {...field} miw={160} styles={styles} value={chosen} onChange={onChange} />;
  }
  return (
    <Select
      {...field}
      w={180}
      clearable={!filter.required}
      allowDeselect={!filter.required}
      value={chosen[0] ?? (filter.required ? first : null)}
      onChange={(value) => onChange(value === null ? [] : [value])}
    />
  );
}
