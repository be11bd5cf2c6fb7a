import type { Run } from '@headrace/server/api';
import type { ReactNode } from 'react';
import { Callout } from '../../ui/callout.tsx';
import { RelativeTime } from '../../ui/time.tsx';

export function UndoneNote({ run: { undone } }: { run: Run }): ReactNode {
  if (!undone) return null;
  return (
    <Callout>
      Undone <RelativeTime at={undone.at} /> by {undone.by}. What this run wrote to tables has been
      taken back, so running it again does all of its work.
    </Callout>
  );
}
