import type { FlowVersion } from '@headrace/server/api';
import { IconHistory } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useRun } from '../api/runs.ts';
import { canvasShare } from '../canvas/version-canvas.tsx';
import { NodePanel } from '../tasks/node-panel.tsx';
import { Split } from '../ui/split.tsx';
import { Notice } from '../ui/states.tsx';
import { useSearchValue } from '../ui/use-search-value.ts';
import { RunCanvas } from './run-canvas.tsx';
import { RunList } from './run-list.tsx';

/** The newest version as its last run left it, above its runs or one of its nodes. */
export function FlowOverview({
  version,
  lastRun,
}: {
  version: FlowVersion;
  lastRun?: string;
}): ReactNode {
  const [selected, select] = useSearchValue('node');
  const { data: last } = useRun(lastRun);
  // The tasks of an older version may not be these nodes' at all.
  const run = last?.version === version.number ? last : undefined;
  const known = selected !== undefined && Object.hasOwn(version.definition.nodes, selected);
  return (
    <Split topShare={canvasShare(version)}>
      <RunCanvas
        version={version}
        selected={selected}
        tasks={run?.tasks}
        warnings={run?.warnings}
        onSelectNode={select}
      />
      {known ? (
        <NodePanel node={selected} version={version} run={run} onClose={() => select(undefined)} />
      ) : (
        <RunList label="Latest runs" filter={{ flow: version.definition.id }}>
          <Notice icon={IconHistory} title="No runs yet">
            Choose Run to start the first.
          </Notice>
        </RunList>
      )}
    </Split>
  );
}
