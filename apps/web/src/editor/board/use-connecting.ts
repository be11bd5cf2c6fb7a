import type { Edge } from '@headrace/flow';
import { type ReactFlowProps, useReactFlow } from '@xyflow/react';
import { type RefObject, useMemo, useRef } from 'react';
import type { Commands } from '../use-commands.ts';
import { type BoardEdge, type BoardNode, edgeFrom } from './elements.ts';

/** A shorter drag is a click on the handle. */
const LEAST_DRAG = 12;

function pointOf(event: MouseEvent | TouchEvent): { x: number; y: number } {
  const { clientX = 0, clientY = 0 } = ('touches' in event ? event.changedTouches[0] : event) ?? {};
  return { x: clientX, y: clientY };
}

/**
 * Drawing and moving edges. All is settled where the drag ends, since React Flow's `onConnect` is
 * silent about a refused edge, and about one dropped on a node's body or on nothing.
 */
export function useConnecting(commands: RefObject<Commands>): ReactFlowProps<BoardNode, BoardEdge> {
  const view = useReactFlow();
  const moved = useRef<Edge>(undefined);
  return useMemo(
    () => ({
      isValidConnection: ({ source, sourceHandle, target }) =>
        commands.current.canLink(edgeFrom(source, sourceHandle, target), moved.current),
      // Edges have ends to grab only when this is given.
      onReconnect() {},
      onReconnectStart(_, { data }) {
        moved.current = data?.edge;
      },
      onConnectEnd(event, { fromHandle, toHandle, from }) {
        const old = moved.current;
        moved.current = undefined;
        if (!fromHandle || !from) return;
        const point = pointOf(event);
        const at = view.screenToFlowPosition(point, { snapToGrid: false });
        const under = document.elementFromPoint(point.x, point.y);
        const other =
          toHandle?.nodeId ?? under?.closest<HTMLElement>('.react-flow__node-step')?.dataset.id;
        const end = { node: fromHandle.nodeId, handle: fromHandle.id ?? undefined };
        if (other === end.node) return;
        if (other === undefined) {
          const isDrag = Math.hypot(at.x - from.x, at.y - from.y) > LEAST_DRAG;
          if (old || !isDrag || !under?.closest('.react-flow')) return;
          commands.current.offerNodes({ at, from: end });
        } else if (fromHandle.type === 'source') {
          commands.current.link(edgeFrom(end.node, end.handle, other), old);
        } else {
          const handle = toHandle?.type === 'source' ? toHandle.id : undefined;
          const isOrder = old?.kind === 'order' && !handle;
          const edge = isOrder ? { ...old, source: other } : edgeFrom(other, handle, end.node);
          commands.current.link(edge, old);
        }
      },
    }),
    [commands, view],
  );
}
