import { BaseEdge, EdgeLabelRenderer, type EdgeProps } from '@xyflow/react';
import type { ReactNode } from 'react';
import classes from './canvas.module.css';
import type { CanvasEdge } from './elements.ts';
import { route } from './route.ts';

export function LinkEdge(props: EdgeProps<CanvasEdge>): ReactNode {
  const { sourceX, sourceY, targetX, targetY, markerEnd, data } = props;
  const from = { x: sourceX, y: sourceY };
  const { path, label } = route(from, { x: targetX, y: targetY }, data?.obstacles ?? []);
  return (
    <>
      <BaseEdge path={path} markerEnd={markerEnd} />
      {data?.count && (
        <EdgeLabelRenderer>
          <span
            className={classes.count}
            data-level={Math.abs(targetY - sourceY) < 16 || undefined}
            style={{ left: label.x, top: label.y }}
          >
            {data.count}
          </span>
        </EdgeLabelRenderer>
      )}
    </>
  );
}
