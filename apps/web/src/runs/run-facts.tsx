import type { Run } from '@headrace/server/api';
import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { path } from '../api/client.ts';
import { useRun } from '../api/runs.ts';
import { Fact, Facts } from '../shell/page.tsx';
import { formatTime } from '../ui/format.ts';
import { Elapsed } from '../ui/time.tsx';
import { TRIGGER_WORDS } from './trigger-words.ts';

export function RunFacts({ run }: { run: Run }): ReactNode {
  const { data: caller } = useRun(run.parent?.run);
  // A failed task shows its own error, in full.
  const note = run.tasks.some(({ status }) => status === 'failed') ? null : run.note;
  return (
    <Facts>
      {run.parent ? (
        <Fact label="Called by">
          <Anchor
            component={Link}
            to={path`/runs/${run.parent.run}?node=${run.parent.node}`}
            inherit
          >
            {caller?.flow ?? 'another run'}
          </Anchor>
        </Fact>
      ) : (
        <Fact label="Trigger">{TRIGGER_WORDS[run.trigger]}</Fact>
      )}
      <Fact label="Created">{formatTime(run.createdAt)}</Fact>
      <Fact label="Duration">
        <Elapsed from={run.startedAt} to={run.finishedAt} />
      </Fact>
      <Fact label="Version">{run.version}</Fact>
      {Object.entries(run.params).map(([name, value]) => (
        <Fact key={name} label={name}>
          {String(value) || '–'}
        </Fact>
      ))}
      {note && <Fact label="Note">{note}</Fact>}
    </Facts>
  );
}
