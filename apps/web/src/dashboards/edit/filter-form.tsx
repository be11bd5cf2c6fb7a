import { boundNames, type Filter, filterNameSchema } from '@headrace/flow';
import {
  Button,
  Checkbox,
  Code,
  Group,
  Input,
  NativeSelect,
  Stack,
  TagsInput,
  Text,
  TextInput,
} from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useTables } from '../../api/catalog.ts';
import { CodeEditor } from '../../code/code-editor.tsx';
import { DialogButtons } from '../../ui/dialog-buttons.tsx';

const TYPES: Record<Filter['type'], string> = {
  dates: 'Date range',
  choice: 'One choice',
  choices: 'Several choices',
  text: 'Text',
};

function exampleOf(name: string, filter: Filter): string {
  const [own, end] = boundNames(name, filter).map((it) => `$${it}`);
  if (filter.type === 'dates') return `where day >= ${own} and day < ${end}`;
  return `where ${own} is null or ${name} ${filter.type === 'choices' ? 'in' : '='} ${own}`;
}

/** Numbers stay numbers, so that SQL is given them as such. */
const optionOf = (text: string): string | number => (String(Number(text)) === text ? +text : text);

interface FilterFormProps {
  filters: Record<string, Filter>;
  /** Undefined for a new one. */
  name: string | undefined;
  /** Given no filter, removes it. */
  onDone(name: string, filter: Filter | undefined): void;
  onCancel(): void;
}

export function FilterForm({ filters, name: known, onDone, onCancel }: FilterFormProps): ReactNode {
  const [name, setName] = useState(known ?? '');
  const [filter, setFilter] = useState<Filter>(filters[known ?? ''] ?? { type: 'dates' });
  const { data: tables = [] } = useTables();
  const set = (change: Partial<Filter>): void => setFilter((old) => ({ ...old, ...change }));
  const isChoice = filter.type.startsWith('choice');
  const isTaken = !known && Object.hasOwn(filters, name);
  const mistake = isTaken ? 'is taken' : filterNameSchema.safeParse(name).error?.issues[0]?.message;
  const setType = (type: Filter['type']): void => {
    const { label, options, sql } = filter;
    setFilter({ type, label, ...(type.startsWith('choice') && { options, sql }) });
  };

  return (
    <Stack gap="sm">
      <Group grow align="start" gap={8}>
        <TextInput
          size="xs"
          label="Name in SQL"
          required
          data-autofocus
          readOnly={known !== undefined}
          value={name}
          error={name && mistake && `The name ${mistake}`}
          onChange={(event) => setName(event.target.value)}
        />
        <TextInput
          size="xs"
          label="Label"
          value={filter.label ?? ''}
          onChange={(event) => set({ label: event.target.value || undefined })}
        />
        <NativeSelect
          size="xs"
          label="Kind"
          data={Object.entries(TYPES).map(([value, label]) => ({ value, label }))}
          value={filter.type}
          onChange={(event) => setType(event.target.value as Filter['type'])}
        />
      </Group>
      {isChoice && !filter.sql && (
        <TagsInput
          size="xs"
          label="Options"
          description="Press Enter after each."
          value={filter.options?.map(String) ?? []}
          onChange={(all) => set({ options: all.length > 0 ? all.map(optionOf) : undefined })}
        />
      )}
      {isChoice && !filter.options && (
        <Input.Wrapper
          size="xs"
          label="Options from a query"
          labelElement="div"
          description="Its first column gives the values, and a second their labels."
        >
          <CodeEditor
            language="sql"
            label="Options from a query"
            minLines={3}
            value={filter.sql ?? ''}
            completions={{ inputs: [], tables, values: [] }}
            onChange={(sql) => set({ sql: sql || undefined })}
          />
        </Input.Wrapper>
      )}
      {filter.type === 'choice' && (
        <Checkbox
          size="xs"
          label="One is always chosen"
          checked={filter.required ?? false}
          onChange={(event) => set({ required: event.target.checked || undefined })}
        />
      )}
      <Text size="xs" c="dimmed">
        It narrows the tiles whose SQL uses it: <Code>{exampleOf(name || 'name', filter)}</Code>
      </Text>
      <DialogButtons
        action={known ? 'Apply' : 'Add'}
        disabled={!!mistake || (isChoice && !filter.options && !filter.sql)}
        onConfirm={() => onDone(name, filter)}
        onCancel={onCancel}
      >
        {known && (
          <Button variant="default" c="var(--bad)" onClick={() => onDone(name, undefined)}>
            Remove
          </Button>
        )}
      </DialogButtons>
    </Stack>
  );
}
