import type { Run } from '@headrace/server/api';
import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSearchValue } from '../ui/use-search-value.ts';
import { WarningList } from '../ui/warnings.tsx';

/** All of a run's warnings. Each opens its node. */
export function RunWarnings({ run: { warnings } }: { run: Run }): ReactNode {
  const [, choose] = useSearchValue('node');
  const link = (node: string | undefined): ReactNode => (
    <Anchor
      component="button"
      inherit
      underline="always"
      c="var(--accent)"
      onClick={() => choose(node)}
    >
      {node}
    </Anchor>
  );
  return (
    <WarningList
      label="Warnings of the run"
      messages={warnings.map(({ message }) => message)}
      placeOf={(index) => link(warnings[index]?.node)}
    />
  );
}
