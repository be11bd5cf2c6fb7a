import { type Column, type Tile, takesKey } from '@headrace/flow';
import { Checkbox, Group, NativeSelect, NumberInput, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { DrawingFields } from '../../charts/drawing-fields.tsx';

const GOOD = [
  { value: '', label: 'Neutral' },
  { value: 'high', label: 'High is good' },
  { value: 'low', label: 'Low is good' },
];

interface TileFieldsProps {
  tile: Tile;
  columns: Column[];
  onChange(tile: Tile): void;
}

/** Everything about a tile but its SQL and its size. */
export function TileFields({ tile, columns, onChange }: TileFieldsProps): ReactNode {
  const set = (key: keyof Tile, value: unknown): void =>
    onChange({ ...tile, [key]: value === '' || value === false ? undefined : value });
  const text = (key: 'title' | 'description' | 'unit' | 'xTitle', label: string): ReactNode =>
    takesKey(tile.type, key) && (
      <TextInput
        size="xs"
        label={label}
        data-autofocus={key === 'title' || undefined}
        value={tile[key] ?? ''}
        onChange={(event) => set(key, event.target.value)}
      />
    );
  const flag = (key: 'stack' | 'horizontal', label: string): ReactNode =>
    takesKey(tile.type, key) && (
      <Checkbox
        size="xs"
        pb={7}
        flex="none"
        label={label}
        checked={tile[key] ?? false}
        onChange={(event) => set(key, event.target.checked)}
      />
    );
  return (
    <>
      <Group grow gap={8}>
        {text('title', 'Title')}
        {text('description', 'Description')}
      </Group>
      <DrawingFields drawing={tile} columns={columns} onChange={onChange}>
        {text('unit', 'Unit')}
        {takesKey(tile.type, 'decimals') && (
          <NumberInput
            size="xs"
            label="Decimals"
            placeholder="As needed"
            min={0}
            max={10}
            clampBehavior="strict"
            allowDecimal={false}
            allowNegative={false}
            hideControls
            value={tile.decimals ?? ''}
            onChange={(value) => set('decimals', value === '' ? value : Number(value))}
          />
        )}
        {text('xTitle', 'Title of X')}
        {takesKey(tile.type, 'good') && (
          <NativeSelect
            size="xs"
            label="Colours"
            data={GOOD}
            value={tile.good ?? ''}
            onChange={(event) => set('good', event.target.value)}
          />
        )}
        {flag('stack', 'Stacked')}
        {flag('horizontal', 'Horizontal')}
      </DrawingFields>
    </>
  );
}
