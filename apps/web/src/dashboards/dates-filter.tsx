import { readDateRange } from '@headrace/flow';
import { Button, Group, Popover, Stack, TextInput } from '@mantine/core';
import { IconCalendar } from '@tabler/icons-react';
import { DateTime } from 'luxon';
import { type ReactNode, useState } from 'react';

const PRESETS = ['', '7d', '30d', '365d'];

function wordsFor(text: string): string {
  const range = readDateRange(text || '..', new Date());
  if (!range) return text;
  if (text.endsWith('d')) return text === '1d' ? 'Today' : `Last ${text.slice(0, -1)} days`;
  const [first, last] = range.map(
    (day) => day && DateTime.fromISO(day, { locale: 'en-US' }).toFormat('MMM d, yyyy'),
  );
  if (first && last) return first === last ? first : `${first} to ${last}`;
  return first ? `From ${first}` : last ? `Until ${last}` : 'All';
}

interface DatesFilterProps {
  label: string;
  value: string;
  onChange(value: string): void;
}

export function DatesFilter({ label, value, onChange }: DatesFilterProps): ReactNode {
  const [opened, setOpened] = useState(false);
  const choose = (text: string): void => {
    onChange(text === '..' ? '' : text);
    setOpened(false);
  };
  return (
    <Popover opened={opened} onChange={setOpened} position="bottom-start" trapFocus returnFocus>
      <Popover.Target>
        <Button
          size="xs"
          variant="default"
          fw={400}
          aria-label={`${label}: ${wordsFor(value)}`}
          leftSection={<IconCalendar size={14} aria-hidden />}
          onClick={() => setOpened(!opened)}
        >
          {wordsFor(value)}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="sm">
        <Stack gap="sm">
          <Group gap={6}>
            {PRESETS.map((preset) => (
              <Button key={preset} size="xs" variant="default" onClick={() => choose(preset)}>
                {wordsFor(preset)}
              </Button>
            ))}
          </Group>
          <RangeForm value={value} onChange={choose} />
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}

function RangeForm({ value, onChange }: Omit<DatesFilterProps, 'label'>): ReactNode {
  const [[first, last], setRange] = useState(readDateRange(value, new Date()) ?? ['', '']);
  const field = { type: 'date', size: 'xs', flex: 1, max: '9999-12-31' };
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        onChange(`${first}..${last}`);
      }}
    >
      <Group gap={6} align="end">
        <TextInput
          {...field}
          label="First day"
          value={first}
          onChange={(event) => setRange([event.target.value, last])}
        />
        <TextInput
          {...field}
          label="Last day"
          min={first}
          value={last}
          onChange={(event) => setRange([first, event.target.value])}
        />
        <Button type="submit" size="xs">
          Apply
        </Button>
      </Group>
    </form>
  );
}
