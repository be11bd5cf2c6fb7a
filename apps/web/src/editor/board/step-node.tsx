import { MAIN_PORT } from '@headrace/flow';
import { IconAlertTriangle, IconPlus } from '@tabler/icons-react';
import { Handle, type NodeProps, Position, useUpdateNodeInternals } from '@xyflow/react';
import { memo, type ReactNode, useEffect, useRef } from 'react';
import { INPUT_HANDLE, namedPorts, ORDER_HANDLE } from '../../canvas/elements.ts';
import look from '../../canvas/processor-node.module.css';
import { NodeFace } from '../../canvas/processor-node.tsx';
import { countOf } from '../../ui/format.ts';
import classes from './board.module.css';
import { useBoardCommands } from './board-context.ts';
import type { StepNode } from './elements.ts';

/** React Flow measures handles once, and another processor has other handles. */
function useHandlesOf(id: string, use: string): void {
  const measure = useUpdateNodeInternals();
  const measured = useRef(use);
  useEffect(() => {
    if (measured.current !== use) measure(id);
    measured.current = use;
  }, [id, use, measure]);
}

export const StepView = memo(function StepView(props: NodeProps<StepNode>): ReactNode {
  const { id, selected, isConnectable } = props;
  const { use, processor, summary, problems, warnings, isLast } = props.data;
  const commands = useBoardCommands();
  useHandlesOf(id, use);
  const handle = { className: `${look.handle} ${classes.handle}`, isConnectable };
  const output = { ...handle, type: 'source', position: Position.Right } as const;
  const hasOutput = !processor || MAIN_PORT in processor.outputs;
  return (
    <div
      className={`${look.node} ${classes.step}`}
      data-status={problems.length > 0 ? 'failed' : warnings.length > 0 ? 'warned' : undefined}
      data-selected={selected || undefined}
    >
      <NodeFace id={id} use={use} processor={processor} summary={summary} warnings={warnings} />
      <div className={look.state}>
        {problems.length > 0 ? (
          <span className={classes.problems} title={problems.join('\n')}>
            <IconAlertTriangle size={13} aria-hidden />
            {countOf(problems.length, 'problem')}
          </span>
        ) : (
          <span className={classes.category}>{processor?.category}</span>
        )}
        <span className={classes.then}>then</span>
      </div>
      {namedPorts(processor).map((port) => (
        <div key={port} className={look.port}>
          {port}
          <Handle id={port} {...output} />
        </div>
      ))}
      <Handle
        id={INPUT_HANDLE}
        type="target"
        position={Position.Left}
        {...handle}
        data-quiet={processor?.input === null || undefined}
      />
      {hasOutput && <Handle id={MAIN_PORT} {...output} title="Drag to pass on its output" />}
      <Handle id={ORDER_HANDLE} {...output} data-order title="Drag to make a node wait for it" />
      {isLast && hasOutput && isConnectable && (
        <button
          type="button"
          className={`${classes.next} nodrag`}
          aria-label={`Add a node after ${id}`}
          onClick={(event) => {
            event.stopPropagation();
            commands.current.offerNodes({ from: { node: id, handle: MAIN_PORT } });
          }}
        >
          <IconPlus size={13} aria-hidden />
        </button>
      )}
    </div>
  );
});
