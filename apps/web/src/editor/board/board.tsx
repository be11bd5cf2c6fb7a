import '@xyflow/react/dist/base.css';
import {
  Background,
  type EdgeChange,
  MiniMap,
  type NodeChange,
  ReactFlow,
  SelectionMode,
  useReactFlow,
} from '@xyflow/react';
import { type DragEvent, type ReactNode, useCallback, useMemo, useRef, useState } from 'react';
import shared from '../../canvas/canvas.module.css';
import { CanvasControls } from '../../canvas/canvas-controls.tsx';
import { EDGE_DEFAULTS } from '../../canvas/flow-canvas.tsx';
import { type Box, NODE_HEIGHT, NODE_WIDTH } from '../../canvas/layout.ts';
import { PROCESSOR_TYPE } from '../palette/palette.tsx';
import type { Commands } from '../use-commands.ts';
import type { Selection } from '../use-selection.ts';
import classes from './board.module.css';
import { CommandsContext, ObstaclesContext } from './board-context.ts';
import { type BoardEdge, type BoardNode, type Drawing, drawEdges, drawNodes } from './elements.ts';
import { LinkView } from './link-view.tsx';
import { NoteView } from './note-node.tsx';
import { StepView } from './step-node.tsx';
import { useConnecting } from './use-connecting.ts';
import { useSteady } from './use-elements.ts';

const NODE_TYPES = { step: StepView, note: NoteView };
const EDGE_TYPES = { link: LinkView };
const GRID: [number, number] = [4, 4];
const START = { x: 0, y: 0, zoom: 0.85 };
const MULTI_SELECT_KEYS = ['Meta', 'Control', 'Shift'];
const MINIMAP_SIZE = { width: 132, height: 84 };
/** A smaller flow is in view as a whole, and the map would only cover part of it. */
const LEAST_NODES_FOR_MAP = 5;

interface BoardProps {
  drawing: Drawing;
  selection: Selection;
  commands: Commands;
  isLocked: boolean;
  children: ReactNode;
}

/** What a drag under way has changed, by node. The text is edited once, when the drag ends. */
type Dragged = Map<string, Partial<Pick<BoardNode, 'position' | 'width' | 'height'>>>;

/** The canvas on which a draft is edited. */
export function Board({ drawing, selection, isLocked, children, ...props }: BoardProps): ReactNode {
  const view = useReactFlow();
  const commands = useRef(props.commands);
  commands.current = props.commands;
  const [dragged, setDragged] = useState<Dragged>(new Map());
  const { ids, apply } = selection;

  const drawnNodes = useSteady(useMemo(() => drawNodes(drawing), [drawing]));
  const drawnEdges = useSteady(useMemo(() => drawEdges(drawing), [drawing]));
  const nodes = useMemo(
    () =>
      drawnNodes.map((node) => {
        const [selected, drag] = [ids.has(node.id), dragged.get(node.id)];
        return selected || drag ? { ...node, ...drag, selected } : node;
      }),
    [drawnNodes, ids, dragged],
  );
  const edges = useMemo(
    () => drawnEdges.map((edge) => (ids.has(edge.id) ? { ...edge, selected: true } : edge)),
    [drawnEdges, ids],
  );
  const lifted = [...dragged.keys()].join(' ');
  const obstacles = useMemo((): Box[] => {
    const away = new Set(lifted.split(' '));
    return [...drawing.boxes].filter(([id]) => !away.has(id)).map(([, box]) => box);
  }, [drawing.boxes, lifted]);

  const changeNodes = useCallback(
    (changes: NodeChange<BoardNode>[]): void => {
      apply(changes.filter((it) => it.type === 'select'));
      const moves = changes.filter((it) => it.type === 'position');
      const sizes = changes
        .filter((it) => it.type === 'dimensions')
        .filter((it) => it.resizing !== undefined);
      const dropped = moves.filter((it) => it.dragging === false);
      if (dropped.length > 0) commands.current.move(dropped);
      if (dropped.length > 0 || sizes.some((it) => !it.resizing)) setDragged(new Map());
      else if (moves.length + sizes.length > 0) {
        setDragged((before) => {
          const next = new Map(before);
          for (const { id, position } of moves) next.set(id, { ...next.get(id), position });
          for (const { id, dimensions } of sizes) next.set(id, { ...next.get(id), ...dimensions });
          return next;
        });
      }
    },
    [apply],
  );
  const changeEdges = useCallback(
    (changes: EdgeChange<BoardEdge>[]) => apply(changes.filter((it) => it.type === 'select')),
    [apply],
  );
  const drop = (event: DragEvent): void => {
    const use = event.dataTransfer.getData(PROCESSOR_TYPE);
    const { x, y } = view.screenToFlowPosition({ x: event.clientX, y: event.clientY });
    if (use) commands.current.add(use, { x: x - NODE_WIDTH / 2, y: y - NODE_HEIGHT / 2 });
  };

  return (
    <CommandsContext value={commands}>
      <ObstaclesContext value={obstacles}>
        <ReactFlow
          className={`${shared.canvas} ${classes.board}`}
          data-locked={isLocked || undefined}
          aria-label="Flow"
          nodes={nodes}
          edges={edges}
          nodeTypes={NODE_TYPES}
          edgeTypes={EDGE_TYPES}
          defaultEdgeOptions={EDGE_DEFAULTS}
          defaultViewport={START}
          onNodesChange={changeNodes}
          onEdgesChange={changeEdges}
          onDragOver={(event) => {
            if (event.dataTransfer.types.includes(PROCESSOR_TYPE)) event.preventDefault();
          }}
          onDrop={drop}
          {...useConnecting(commands)}
          nodesDraggable={!isLocked}
          nodesConnectable={!isLocked}
          edgesReconnectable={!isLocked}
          connectOnClick={false}
          connectionRadius={28}
          elevateNodesOnSelect={false}
          multiSelectionKeyCode={MULTI_SELECT_KEYS}
          selectionMode={SelectionMode.Partial}
          deleteKeyCode={null}
          snapToGrid
          snapGrid={GRID}
          minZoom={0.05}
        >
          <Background gap={20} size={1.6} color="var(--line-strong)" />
          <CanvasControls selected={selection.node} editing />
          {nodes.length >= LEAST_NODES_FOR_MAP && (
            <MiniMap pannable zoomable style={MINIMAP_SIZE} nodeClassName={markOf} />
          )}
          {children}
        </ReactFlow>
      </ObstaclesContext>
    </CommandsContext>
  );
}

function markOf(node: BoardNode): string {
  return node.type === 'step' && node.data.problems.length > 0 ? 'has-problems' : '';
}
