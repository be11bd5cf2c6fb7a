import { formatMillis } from '@headrace/flow';
import { Tooltip } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatRelative, formatTime } from './format.ts';
import { useNow } from './use-now.ts';

/** A component, so that the slow work of naming a zone waits until a tooltip opens. */
function ExactTime({ at, zone }: { at: string; zone: string | undefined }): ReactNode {
  return formatTime(at, zone);
}

/** How long ago or how soon, with the exact time and its zone on hover. */
export function RelativeTime({ at, zone }: { at: string; zone?: string }): ReactNode {
  const now = useNow(15_000);
  return (
    <Tooltip label={<ExactTime at={at} zone={zone} />}>
      <time dateTime={at}>{formatRelative(at, now)}</time>
    </Tooltip>
  );
}

/** A span of time, which counts up until it has an end. */
export function Elapsed({ from, to }: { from: string | null; to: string | null }): ReactNode {
  const now = useNow(from && !to ? 1000 : undefined);
  if (!from) return '–';
  return formatMillis(Math.max(0, (to ? Date.parse(to) : now) - Date.parse(from)));
}
