import { Tabs } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { FormProblem } from '../forms/form-context.ts';

/** A tab that is marked while a field behind it has a problem. */
export function Tab(props: { value: string; label: string; problems: FormProblem[] }): ReactNode {
  const mark = (
    <IconAlertTriangle size={13} color="var(--bad)" role="img" aria-label="has problems" />
  );
  return (
    <Tabs.Tab value={props.value} fz={13} px={10} rightSection={props.problems.length > 0 && mark}>
      {props.label}
    </Tabs.Tab>
  );
}
