import { MAIN_PORT } from '@headrace/flow';
import type { Task } from '@headrace/server/api';
import { Handle, type NodeProps, Position } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import { countOf, formatBytes, formatCount } from '../ui/format.ts';
import { lookOf, StatusLabel } from '../ui/status.tsx';
import { WarningIcon } from '../ui/warnings.tsx';
import { type CanvasNode, INPUT_HANDLE, namedPorts, ORDER_HANDLE } from './elements.ts';
import { ProcessorIcon } from './processor-icon.tsx';
import classes from './processor-node.module.css';

function amountOf({ rows, outputs, attempts }: Task): string | undefined {
  if (rows !== null) return countOf(rows, 'row');
  const files = outputs[MAIN_PORT];
  if (files) return formatBytes(files.bytes);
  return attempts > 1 ? `attempt ${attempts}` : undefined;
}

type NodeFaceProps = { id: string } & Pick<
  CanvasNode['data'],
  'use' | 'processor' | 'summary' | 'warnings'
>;

/** What a node is and does, and how many warnings it has. */
export function NodeFace({ id, use, processor, summary, warnings = [] }: NodeFaceProps): ReactNode {
  return (
    <>
      <div className={classes.head}>
        <span className={classes.icon}>
          <ProcessorIcon processor={processor} />
        </span>
        <span className={classes.name} title={id}>
          {id}
        </span>
        <span className={classes.use}>{use}</span>
      </div>
      <div className={classes.summary} title={summary}>
        {summary}
      </div>
      {warnings.length > 0 && (
        <span className={classes.warnings} title={warnings.join('\n')}>
          <WarningIcon size={13} aria-hidden />
          {countOf(warnings.length, 'warning')}
        </span>
      )}
    </>
  );
}

export const ProcessorNode = memo(function ProcessorNode({
  id,
  data: { use, processor, summary, task, warnings },
  selected,
  isConnectable,
}: NodeProps<CanvasNode>): ReactNode {
  const output = { type: 'source', position: Position.Right, isConnectable } as const;
  return (
    <div
      className={classes.node}
      data-status={task && lookOf({ status: task.status, warnings: warnings?.length })}
      data-selected={selected || undefined}
    >
      <NodeFace id={id} use={use} processor={processor} summary={summary} warnings={warnings} />
      <div className={classes.state}>
        {task ? <StatusLabel status={task.status} /> : 'Not run'}
        <span>{task && amountOf(task)}</span>
      </div>
      {namedPorts(processor).map((port) => {
        const rows = task?.outputs[port]?.rows;
        return (
          <div key={port} className={classes.port}>
            <span>{port}</span>
            {typeof rows === 'number' && formatCount(rows)}
            <Handle id={port} {...output} className={classes.handle} />
          </div>
        );
      })}
      <Handle
        id={INPUT_HANDLE}
        type="target"
        position={Position.Left}
        isConnectable={isConnectable}
        className={classes.handle}
        data-hidden
      />
      <Handle id={ORDER_HANDLE} {...output} className={classes.handle} data-hidden />
      {processor?.outputs[MAIN_PORT] && (
        <Handle id={MAIN_PORT} {...output} className={classes.handle} />
      )}
    </div>
  );
});
