import { IconSitemap } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { TaskId } from '../api/tasks.ts';
import { RunList } from '../runs/run-list.tsx';
import { Notice } from '../ui/states.tsx';

export function CalledRuns({ task }: { task: TaskId }): ReactNode {
  return (
    <RunList label="Called runs" filter={{ parent: task.run, parentNode: task.node }} withFlow>
      <Notice icon={IconSitemap} title="No flow has been called">
        The runs that this node starts are listed here.
      </Notice>
    </RunList>
  );
}
