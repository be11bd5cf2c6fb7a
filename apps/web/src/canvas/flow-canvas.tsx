import '@xyflow/react/dist/base.css';
import type { Flow, ProcessorInfo, Warning } from '@headrace/flow';
import type { Task } from '@headrace/server/api';
import {
  Background,
  MarkerType,
  type NodeChange,
  ReactFlow,
  type ReactFlowProps,
} from '@xyflow/react';
import { type ReactNode, useMemo } from 'react';
import { messagesOn } from '../ui/warnings.tsx';
import classes from './canvas.module.css';
import { CanvasControls } from './canvas-controls.tsx';
import { type CanvasEdge, type CanvasNode, linkNodes, placeNodes } from './elements.ts';
import { LinkEdge } from './link-edge.tsx';
import { ProcessorNode } from './processor-node.tsx';

const NODE_TYPES = { processor: ProcessorNode };
const EDGE_TYPES = { link: LinkEdge };
export const EDGE_DEFAULTS = { markerEnd: { type: MarkerType.Arrow, color: 'var(--edge)' } };

interface FlowCanvasProps extends ReactFlowProps<CanvasNode, CanvasEdge> {
  flow: Pick<Flow, 'nodes' | 'layout'>;
  /** By node: its host, table or command. */
  summaries: Record<string, string>;
  processors: ProcessorInfo[];
  /** The tasks of the run to show on the nodes and edges. */
  tasks?: Task[];
  /** That run's warnings. */
  warnings?: Warning[];
  selected: string | undefined;
  onSelectNode(id: string | undefined): void;
}

/** Draws a flow. It is read-only unless React Flow's own props, which pass through, say otherwise. */
export function FlowCanvas(props: FlowCanvasProps): ReactNode {
  const { flow, summaries, processors, tasks, warnings, selected, onSelectNode, ...rest } = props;
  const placed = useMemo(
    () => placeNodes(flow, summaries, processors),
    [flow, summaries, processors],
  );
  const taskOf = useMemo(() => new Map(tasks?.map((task) => [task.node, task])), [tasks]);
  const edges = useMemo(() => linkNodes(flow, placed, taskOf), [flow, placed, taskOf]);
  const nodes = useMemo(
    () =>
      placed.map((node) => ({
        ...node,
        selected: node.id === selected,
        data: {
          ...node.data,
          task: taskOf.get(node.id),
          warnings: messagesOn(node.id, warnings ?? []),
        },
      })),
    [placed, taskOf, warnings, selected],
  );

  const select = (changes: NodeChange<CanvasNode>[]): void => {
    const selections = changes.filter((change) => change.type === 'select');
    if (selections.length > 0) onSelectNode(selections.find((it) => it.selected)?.id);
  };

  return (
    <ReactFlow
      className={classes.canvas}
      aria-label="Flow"
      nodes={nodes}
      edges={edges}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      defaultEdgeOptions={EDGE_DEFAULTS}
      onNodesChange={select}
      nodesDraggable={false}
      nodesConnectable={false}
      edgesFocusable={false}
      deleteKeyCode={null}
      minZoom={0.1}
      {...rest}
    >
      <Background gap={20} size={1.6} color="var(--line-strong)" />
      <CanvasControls selected={selected} />
      {props.children}
    </ReactFlow>
  );
}
