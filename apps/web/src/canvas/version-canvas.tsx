import type { Warning } from '@headrace/flow';
import type { FlowVersion, Task } from '@headrace/server/api';
import type { ReactNode } from 'react';
import { useProcessors } from '../api/flows.ts';
import { Loaded } from '../ui/states.tsx';
import { FlowCanvas } from './flow-canvas.tsx';

interface VersionCanvasProps {
  version: FlowVersion;
  tasks: Task[] | undefined;
  warnings: Warning[] | undefined;
  selected: string | undefined;
  onSelectNode(id: string | undefined): void;
}

/** The percentage of a page's height to give the canvas. A small flow leaves more to the details. */
export function canvasShare({ definition }: FlowVersion): number {
  return Object.keys(definition.nodes).length > 7 ? 64 : 46;
}

/** The canvas of a stored version. */
export function VersionCanvas({ version, ...rest }: VersionCanvasProps): ReactNode {
  return (
    <Loaded query={useProcessors()}>
      {(processors) => (
        <FlowCanvas
          key={`${version.definition.id} ${version.number}`}
          flow={version.definition}
          summaries={version.summaries}
          processors={processors}
          {...rest}
        />
      )}
    </Loaded>
  );
}
