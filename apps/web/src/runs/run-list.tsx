import type { HistoryFilter } from '@headrace/server/api';
import { type ReactNode, useState } from 'react';
import { useRuns } from '../api/runs.ts';
import { formatCount } from '../ui/format.ts';
import { Loaded } from '../ui/states.tsx';
import { Pager, Toolbar, ToolbarText } from '../ui/toolbar.tsx';
import { RunTable } from './run-table.tsx';

const PAGE = 50;

interface RunListProps {
  label: string;
  filter: HistoryFilter;
  withFlow?: boolean;
  /** What to show when there are no runs. */
  children: ReactNode;
}

/** The runs that match a filter, live and a page at a time. */
export function RunList({ label, filter, withFlow, children }: RunListProps): ReactNode {
  // The cursors that led to this page. They mean nothing under another filter.
  const subject = JSON.stringify(filter);
  const [trail, setTrail] = useState({ subject, cursors: [] as string[] });
  const cursors = trail.subject === subject ? trail.cursors : [];
  const go = (to: string[]): void => setTrail({ subject, cursors: to });
  const query = useRuns({ ...filter, cursor: cursors.at(-1), limit: PAGE });
  const skipped = cursors.length * PAGE;

  return (
    <Loaded query={query}>
      {({ items, next }) => (
        <>
          {items.length > 0 ? (
            <RunTable key={cursors.length} label={label} runs={items} withFlow={withFlow} />
          ) : (
            children
          )}
          {(next || skipped > 0) && (
            <Toolbar below>
              <ToolbarText>
                Runs {formatCount(skipped + 1)}–{formatCount(skipped + items.length)}, newest first
              </ToolbarText>
              <Pager
                labels={['Newer runs', 'Older runs']}
                onBack={skipped > 0 ? () => go(cursors.slice(0, -1)) : undefined}
                onNext={next ? () => query.isPlaceholderData || go([...cursors, next]) : undefined}
              />
            </Toolbar>
          )}
        </>
      )}
    </Loaded>
  );
}
