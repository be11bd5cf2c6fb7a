import { getViewportForBounds, useReactFlow, useStore } from '@xyflow/react';
import { useEffect, useRef } from 'react';

const VIEWER_FIT = { padding: '20px', maxZoom: 1 } as const;
/** It keeps clear of the buttons that lie over the editor's canvas. */
export const EDITOR_FIT = { ...VIEWER_FIT, padding: { x: '20px', y: '56px' } } as const;

/** Below this a node's words cannot be read, so a big flow is shown in part. */
const READABLE_ZOOM = 0.55;
const MARGIN = 20;

/**
 * Frames the flow whenever the canvas changes size, and keeps the selected node in view. While
 * `editing`, the view is the user's after the first framing. Gives what shows the whole flow.
 */
export function useFraming(selected: string | undefined, editing = false): () => void {
  const { padding, maxZoom } = editing ? EDITOR_FIT : VIEWER_FIT;
  const view = useReactFlow();
  const width = useStore((state) => state.width);
  const height = useStore((state) => state.height);
  const ready = view.viewportInitialized && width * height > 0;

  const isFramed = useRef(false);

  useEffect(() => {
    if (!ready || (editing && isFramed.current)) return;
    isFramed.current = true;
    if (view.getNodes().length === 0) return;
    const all = view.getNodesBounds(view.getNodes());
    const fit = getViewportForBounds(all, width, height, READABLE_ZOOM, maxZoom, padding);
    view.setViewport({ ...fit, x: Math.max(fit.x, MARGIN - all.x * fit.zoom) });
  }, [view, ready, width, height, editing, maxZoom, padding]);

  useEffect(() => {
    if (!ready || selected === undefined || !view.getNode(selected)) return;
    const node = view.getNodesBounds([selected]);
    const { x, y, zoom } = view.getViewport();
    const [left, top] = [node.x * zoom + x, node.y * zoom + y];
    const [right, bottom] = [left + node.width * zoom, top + node.height * zoom];
    if (left >= 0 && top >= 0 && right <= width && bottom <= height) return;
    // The least move that shows it, so that its neighbours stay in view too.
    const shift = (start: number, end: number, size: number): number =>
      Math.max(MARGIN - start, Math.min(0, size - 3 * MARGIN - end));
    view.setViewport({ x: x + shift(left, right, width), y: y + shift(top, bottom, height), zoom });
  }, [view, ready, width, height, selected]);

  return () => void view.fitView({ padding, maxZoom });
}
