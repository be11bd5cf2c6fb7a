import { IconSitemap } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useRuns } from '../api/runs.ts';
import { RunTable } from '../runs/run-table.tsx';
import { Loaded, Notice } from '../ui/states.tsx';

export function CalledRuns({ run, node }: { run: string; node: string }): ReactNode {
  return (
    <Loaded query={useRuns({ parent: run })}>
      {({ items }) => {
        const called = items.filter(({ parent }) => parent?.node === node);
        if (called.length > 0) return <RunTable label="Called runs" runs={called} withFlow />;
        return (
          <Notice icon={IconSitemap} title="No flow has been called">
            The runs that this node starts are listed here.
          </Notice>
        );
      }}
    </Loaded>
  );
}
