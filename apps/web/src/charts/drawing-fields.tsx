import {
  type Column,
  type Drawing,
  isNumericType,
  type Role,
  rolesOf,
  type TileType,
} from '@headrace/flow';
import { MultiSelect, NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './charts.module.css';
import { redraw } from './guess-drawing.ts';

const TYPES: Record<TileType, string> = {
  number: 'Number',
  line: 'Line',
  bar: 'Bar',
  pie: 'Pie',
  scatter: 'Scatter',
  heatmap: 'Heat map',
  table: 'Table',
  map: 'Map',
};

const ROLES: Record<Role, string> = {
  latitude: 'Latitude',
  longitude: 'Longitude',
  line: 'One line for each',
  x: 'X',
  y: 'Y',
  series: 'One series for each',
  label: 'Label',
  value: 'Value',
  note: 'Note',
};

interface DrawingFieldsProps<T> {
  drawing: T;
  columns: Column[];
  onChange(drawing: T): void;
  /** More fields for the same row. */
  children?: ReactNode;
}

/** Chooses a kind of chart and the columns that it draws. */
export function DrawingFields<T extends Drawing>(props: DrawingFieldsProps<T>): ReactNode {
  const { drawing, columns, onChange } = props;
  return (
    <div className={classes.fields}>
      <NativeSelect
        size="xs"
        label="Show as"
        data={Object.entries(TYPES).map(([value, label]) => ({ value, label }))}
        value={drawing.type}
        onChange={(event) => onChange(redraw(drawing, event.target.value as TileType, columns))}
      />
      {rolesOf(drawing.type).map(({ role, required, numeric }) => {
        const chosen = [drawing[role] ?? []].flat();
        const fitting = columns.filter(({ type }) => !numeric || isNumericType(type));
        const names = [...new Set([...fitting.map(({ name }) => name), ...chosen])];
        const set = (it: string[]): void =>
          onChange({ ...drawing, [role]: it.length > 1 ? it : it[0] || undefined });
        const field = { size: 'xs', label: ROLES[role] };
        if (role === 'y' && numeric) {
          return <MultiSelect key={role} {...field} data={names} value={chosen} onChange={set} />;
        }
        const none = { value: '', label: required ? 'Choose a column' : 'None' };
        return (
          <NativeSelect
            key={role}
            {...field}
            data={required && chosen.length > 0 ? names : [none, ...names]}
            value={chosen[0] ?? ''}
            onChange={(event) => set([event.target.value])}
          />
        );
      })}
      {props.children}
    </div>
  );
}
