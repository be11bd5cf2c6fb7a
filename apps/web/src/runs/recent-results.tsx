import type { RunBrief } from '@headrace/server/api';
import { Flex, Tooltip } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { path } from '../api/client.ts';
import { StatusIcon, statusWord } from '../ui/status.tsx';

const SHOWN = 7;

/** The last few runs as links, with the newest on the right. */
export function RecentResults({ runs }: { runs: RunBrief[] }): ReactNode {
  return (
    <Flex>
      {runs
        .slice(0, SHOWN)
        .reverse()
        .map(({ id, date, status, warnings }) => {
          const label = `${date}: ${statusWord(status, warnings.length)}`;
          return (
            <Tooltip key={id} label={label}>
              <Flex component={Link} to={path`/runs/${id}`} aria-label={label} p={3}>
                <StatusIcon status={status} warnings={warnings.length} size={18} />
              </Flex>
            </Tooltip>
          );
        })}
    </Flex>
  );
}
