import type { RunBrief } from '@headrace/server/api';
import { Flex, Tooltip } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { path } from '../api/client.ts';
import { StatusIcon, statusOf, statusWord } from '../ui/status.tsx';

const SHOWN = 7;

/** The last few runs as links, with the newest on the right. */
export function RecentResults({ runs }: { runs: RunBrief[] }): ReactNode {
  return (
    <Flex>
      {runs
        .slice(0, SHOWN)
        .reverse()
        .map((run) => {
          const label = `${run.date}: ${statusWord(statusOf(run))}`;
          return (
            <Tooltip key={run.id} label={label}>
              <Flex component={Link} to={path`/runs/${run.id}`} aria-label={label} p={3}>
                <StatusIcon {...statusOf(run)} size={18} />
              </Flex>
            </Tooltip>
          );
        })}
    </Flex>
  );
}
