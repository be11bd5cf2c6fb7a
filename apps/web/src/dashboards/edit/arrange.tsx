import { GRID_COLUMNS, MAX_TILE_HEIGHT, type TileSize } from '@headrace/flow';
import { IconChevronDownRight, IconGripVertical } from '@tabler/icons-react';
import {
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
  useRef,
  useState,
} from 'react';
import classes from '../dashboards.module.css';

const DRAG_TYPE = 'application/x-headrace-tile';
/** As in the style sheet. */
const GAP = 12;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export interface Arranging {
  /** The tile's place in the order. */
  index: number;
  onMove(from: number, to: number): void;
  onResize(size: TileSize): void;
}

interface HandleProps extends Arranging {
  title: string;
  frame: RefObject<HTMLElement | null>;
}

function onArrow(act: (across: number, down: number) => void): (event: KeyboardEvent) => void {
  return (event) => {
    const step = ARROWS[event.key];
    if (!step) return;
    event.preventDefault();
    act(...step);
  };
}

/** A tile that is dropped on another takes its place in the order. */
export function useDropTarget(arranging: Arranging | undefined): ComponentProps<'section'> {
  const [isOver, setOver] = useState(false);
  if (!arranging) return {};
  return {
    ...(isOver && { 'data-target': true }),
    onDragOver(event) {
      if (!event.dataTransfer.types.includes(DRAG_TYPE)) return;
      event.preventDefault();
      setOver(true);
    },
    onDragLeave: () => setOver(false),
    onDrop(event) {
      setOver(false);
      arranging.onMove(Number(event.dataTransfer.getData(DRAG_TYPE)), arranging.index);
    },
  };
}

export function MoveHandle({ title, frame, index, onMove }: HandleProps): ReactNode {
  return (
    // biome-ignore lint/a11y/useSemanticElements: Firefox does not let a <button> be dragged
    <span
      role="button"
      tabIndex={0}
      className={classes.move}
      aria-label={`Move ${title}`}
      title="Drag onto another tile, or use the arrow keys"
      draggable
      onDragStart={({ dataTransfer }) => {
        dataTransfer.setData(DRAG_TYPE, String(index));
        if (frame.current) dataTransfer.setDragImage(frame.current, 20, 20);
      }}
      onKeyDown={onArrow((across, down) => onMove(index, index + across + down))}
    >
      <IconGripVertical size={15} aria-hidden />
    </span>
  );
}

interface ResizeHandleProps extends HandleProps {
  size: TileSize;
  /** Shows a size while it is being dragged to. */
  onStretch(size: TileSize | undefined): void;
}

function grown([columns, rows]: TileSize, across: number, down: number): TileSize {
  return [
    Math.min(Math.max(columns + Math.round(across), 1), GRID_COLUMNS),
    Math.min(Math.max(rows + Math.round(down), 2), MAX_TILE_HEIGHT),
  ];
}

export function ResizeHandle(props: ResizeHandleProps): ReactNode {
  const { title, frame, size, onStretch, onResize } = props;
  const sizeAt = useRef<(x: number, y: number) => TileSize>(undefined);
  return (
    <button
      type="button"
      className={classes.resize}
      aria-label={`Resize ${title}`}
      title="Drag, or use the arrow keys"
      onKeyDown={onArrow((across, down) => onResize(grown(size, across, down)))}
      onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
        const { offsetWidth = 0, offsetHeight = 0 } = frame.current ?? {};
        const [column, row] = [(offsetWidth + GAP) / size[0], (offsetHeight + GAP) / size[1]];
        sizeAt.current = (x, y) => grown(size, (x - clientX) / column, (y - clientY) / row);
        currentTarget.setPointerCapture(pointerId);
      }}
      onPointerMove={({ clientX, clientY }) => onStretch(sizeAt.current?.(clientX, clientY))}
      onPointerUp={({ clientX, clientY }) => {
        if (sizeAt.current) onResize(sizeAt.current(clientX, clientY));
      }}
      onLostPointerCapture={() => {
        sizeAt.current = undefined;
        onStretch(undefined);
      }}
    >
      <IconChevronDownRight size={15} aria-hidden />
    </button>
  );
}
