import { chosenFor, type FilterValues } from '@headrace/flow';
import { Button } from '@mantine/core';
import { IconPencil } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import classes from './dashboards.module.css';
import { FilterControl } from './filter-control.tsx';
import { optionsSource, titleFor, type View } from './sources.ts';
import { Tool } from './tile-card.tsx';

interface FilterBarProps {
  view: View;
  onChange(values: FilterValues): void;
  onEdit: ((name: string) => void) | undefined;
}

export function FilterBar({ view, onChange, onEdit }: FilterBarProps): ReactNode {
  const { shown, values } = view;
  const filters = Object.entries(shown.filters);
  if (filters.length === 0 && !shown.description) return null;
  return (
    <div className={classes.bar}>
      {filters.map(([name, filter]) => {
        const label = filter.label ?? titleFor(name);
        return (
          <div key={name} className={classes.filter}>
            <span aria-hidden>{label}</span>
            <FilterControl
              label={label}
              filter={filter}
              source={optionsSource(view, name)}
              chosen={chosenFor(name, filter, values)}
              onChange={(chosen) => onChange({ ...values, [name]: chosen })}
            />
            {onEdit && (
              <Tool
                label={`Edit the filter ${label}`}
                icon={IconPencil}
                onClick={() => onEdit(name)}
              />
            )}
          </div>
        );
      })}
      {Object.keys(values).length > 0 && (
        <Button size="compact-xs" variant="subtle" onClick={() => onChange({})}>
          Reset
        </Button>
      )}
      <p className={classes.aside} title={shown.description} data-last={filters.length > 0}>
        {shown.description}
      </p>
    </div>
  );
}
