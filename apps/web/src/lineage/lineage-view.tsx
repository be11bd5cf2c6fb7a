import '@xyflow/react/dist/base.css';
import type { Lineage } from '@headrace/server/api';
import { IconSitemap } from '@tabler/icons-react';
import {
  Background,
  BaseEdge,
  type Edge,
  type EdgeProps,
  MarkerType,
  Panel,
  ReactFlow,
} from '@xyflow/react';
import { type ReactNode, useMemo, useState } from 'react';
import { useLineage } from '../api/tables.ts';
import canvas from '../canvas/canvas.module.css';
import { CanvasControls } from '../canvas/canvas-controls.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { arrange, BOX, type Point, pathThrough } from './arrange.ts';
import classes from './lineage.module.css';
import { type BoxNode, LineageBox } from './lineage-box.tsx';

type LineEdge = Edge<{ via: Point[] }, 'line'>;

const NODE_TYPES = { box: LineageBox };
const EDGE_TYPES = { line: Line };
const ARROW = { type: MarkerType.Arrow, color: 'var(--edge)' };
const WORDS = { data: 'feeds', calls: 'calls', after: 'is followed by' };
const LEGEND = { data: 'Data', calls: 'Calls', after: 'Runs after' };

/** The whole project's lineage, or that around one table. */
export function LineageView({ table }: { table?: string }): ReactNode {
  return (
    <Loaded query={useLineage(table)}>
      {(lineage) =>
        lineage.nodes.length > 0 ? (
          <Graph lineage={lineage} current={table && `table:${table}`} />
        ) : (
          <Notice icon={IconSitemap} title="Nothing to trace yet">
            Make a flow, and what it reads and writes appears here.
          </Notice>
        )
      }
    </Loaded>
  );
}

function Graph({ lineage, current }: { lineage: Lineage; current: string | undefined }): ReactNode {
  const [hovered, setHovered] = useState<string>();
  const arranged = useMemo(() => arrange(lineage), [lineage]);
  const nodes = useMemo(
    () =>
      arranged.nodes.map(({ x, y, ...node }): BoxNode => {
        const data = { ...node, current: node.id === current };
        return { id: node.id, type: 'box', position: { x, y }, ...BOX, data };
      }),
    [arranged, current],
  );
  const edges = arranged.links.map(
    ({ from, to, kind, bothWays, via }, index): LineEdge => ({
      id: String(index),
      type: 'line',
      source: from,
      target: to,
      data: { via },
      ariaLabel: `${from} ${bothWays ? 'reads and writes' : WORDS[kind]} ${to}`,
      className: `${classes[kind] ?? ''} ${hovered === from || hovered === to ? classes.lit : ''}`,
      markerEnd: ARROW,
      ...(bothWays && { markerStart: ARROW }),
    }),
  );

  return (
    <div className={classes.frame}>
      <ReactFlow
        className={canvas.canvas}
        aria-label="Lineage"
        nodes={nodes}
        edges={edges}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        onNodeMouseEnter={(_, { id }) => setHovered(id)}
        onNodeMouseLeave={() => setHovered(undefined)}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        elementsSelectable={false}
        minZoom={0.1}
      >
        <Background gap={20} size={1.6} color="var(--line-strong)" />
        <CanvasControls selected={current} subject="graph" />
        <Panel position="bottom-center" className={classes.legend}>
          {Object.entries(LEGEND).map(([kind, words]) => (
            <span key={kind} className={classes[kind]}>
              <svg width={26} height={8} aria-hidden="true">
                <path d="M1,4 H25" />
              </svg>
              {words}
            </span>
          ))}
        </Panel>
      </ReactFlow>
    </div>
  );
}

function Line(props: EdgeProps<LineEdge>): ReactNode {
  const { sourceX, sourceY, targetX, targetY, data, markerStart, markerEnd } = props;
  // A line that closes a loop runs leftwards, so it joins the boxes' other sides.
  const shift = targetX < sourceX ? BOX.width : 0;
  const start = { x: sourceX - shift, y: sourceY };
  const path = pathThrough(start, data?.via ?? [], { x: targetX + shift, y: targetY });
  return <BaseEdge path={path} markerStart={markerStart} markerEnd={markerEnd} />;
}
