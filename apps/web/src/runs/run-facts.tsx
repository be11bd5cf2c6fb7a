import type { Run } from '@headrace/server/api';
import type { ReactNode } from 'react';
import { path } from '../api/client.ts';
import { useFlowVersion } from '../api/flows.ts';
import { useRun, useRuns } from '../api/runs.ts';
import { Fact, Facts } from '../shell/page.tsx';
import { formatTime } from '../ui/format.ts';
import { TextLink } from '../ui/text-link.tsx';
import { Elapsed } from '../ui/time.tsx';
import { TRIGGER_WORDS } from './trigger-words.ts';

export function RunFacts({ run }: { run: Run }): ReactNode {
  const { data: caller } = useRun(run.parent?.run);
  const repeat = useRuns({ retryOf: run.id, limit: 1 }).data?.items[0];
  const publish = useFlowVersion(run.flow, run.version).data?.definition.publish;
  // A failed task shows its own error, in full.
  const note = run.tasks.some(({ status }) => status === 'failed') ? null : run.note;
  return (
    <Facts>
      {run.parent ? (
        <Fact label="Called by">
          <TextLink to={path`/runs/${run.parent.run}?node=${run.parent.node}`}>
            {caller?.flow ?? 'another run'}
          </TextLink>
        </Fact>
      ) : (
        <Fact label="Trigger">
          {run.backfill ? (
            <TextLink to={path`/flows/${run.flow}?view=backfills`}>Backfill</TextLink>
          ) : (
            TRIGGER_WORDS[run.trigger]
          )}
        </Fact>
      )}
      {run.retryOf && (
        <Fact label="Repeats">
          <TextLink to={path`/runs/${run.retryOf}`}>an earlier run</TextLink>
        </Fact>
      )}
      {repeat && (
        <Fact label="Repeated by">
          <TextLink to={path`/runs/${repeat.id}`}>a later run</TextLink> ({repeat.status})
        </Fact>
      )}
      <Fact label="Created">{formatTime(run.createdAt)}</Fact>
      <Fact label="Duration">
        <Elapsed from={run.startedAt} to={run.finishedAt} />
      </Fact>
      <Fact label="Version">{run.version}</Fact>
      {publish === 'together' && <Fact label="Publishes">Tables together</Fact>}
      {Object.entries(run.params).map(([name, value]) => (
        <Fact key={name} label={name}>
          {String(value) || '–'}
        </Fact>
      ))}
      {note && <Fact label="Note">{note}</Fact>}
    </Facts>
  );
}
