import type { ReactNode } from 'react';
import { useWorkers } from '../api/operations.ts';
import { Callout } from '../ui/callout.tsx';
import { TextLink } from '../ui/text-link.tsx';
import { shortages } from './shortages.ts';

/** A worker that is starting or restarting is back sooner than this. */
const PATIENCE_SECONDS = 5;

/** Says why a run does not move, when the cause may be a missing worker. */
export function ShortageNotes(): ReactNode {
  const { data } = useWorkers();
  if (!data?.queues.some(({ oldestSeconds }) => oldestSeconds > PATIENCE_SECONDS)) return null;
  return shortages(data).map((message) => (
    <Callout key={message}>
      {message} <TextLink to="/workers">Show workers</TextLink>
    </Callout>
  ));
}
