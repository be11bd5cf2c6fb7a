import { BaseEdge, EdgeLabelRenderer, type EdgeProps, getSmoothStepPath } from '@xyflow/react';
import type { ReactNode } from 'react';
import classes from './canvas.module.css';
import type { CanvasEdge } from './elements.ts';

export function LinkEdge(props: EdgeProps<CanvasEdge>): ReactNode {
  const [path, x, y] = getSmoothStepPath({ ...props, borderRadius: 10, offset: 14 });
  return (
    <>
      <BaseEdge path={path} markerEnd={props.markerEnd} />
      {props.data?.count && (
        <EdgeLabelRenderer>
          <span className={classes.count} style={{ left: x, top: y }}>
            {props.data.count}
          </span>
        </EdgeLabelRenderer>
      )}
    </>
  );
}
