import {
  addNode,
  connect,
  copyNodes,
  type Edge,
  type Edit,
  edgeMistake,
  editFlow,
  type Flow,
  followRename,
  MAIN_PORT,
  moveNodes,
  type Parts,
  type Positions,
  type ProcessorInfo,
  pasteNodes,
  removeParts,
  renameNode,
  UserError,
  upgradeFlow,
} from '@headrace/flow';
import { useReactFlow, useStoreApi } from '@xyflow/react';
import { INPUT_HANDLE, ORDER_HANDLE } from '../canvas/elements.ts';
import { type Box, COLUMN_GAP, clearOf, NODE_HEIGHT, NODE_WIDTH } from '../canvas/layout.ts';
import type { Point } from '../canvas/route.ts';
import { EDITOR_FIT } from '../canvas/use-framing.ts';
import { type Drawing, edgeFrom, edgeId, NOTE_SIZE, noteId } from './board/elements.ts';
import { boxesOf } from './board/use-elements.ts';
import type { DraftState } from './draft/use-draft.ts';
import type { Selection } from './use-selection.ts';

/** Where the node that is being chosen will go, and which loose end it will be joined to. */
export interface Offer {
  at?: Point;
  from?: { node: string; handle: string | undefined } | undefined;
}

export interface Commands {
  /** From a form or a note, where typing in one field is one step to undo. */
  edit(edits: Edit[]): void;
  offerNodes(offer: Offer): void;
  add(use: string, at?: Point): void;
  addNote(): void;
  resizeNote(index: number, box: Box): void;
  move(moves: { id: string; position?: Point | undefined }[]): void;
  tidy(): void;
  canLink(edge: Edge, old?: Edge): boolean;
  link(edge: Edge, old?: Edge): void;
  remove(parts: Parts): void;
  rename(from: string, to: string): void;
  upgrade(): void;
  copy(): string;
  paste(yaml: string): void;
}

interface Workbench {
  draft: DraftState;
  drawing: Drawing;
  selection: Selection;
  isLocked: boolean;
  offer: Offer | undefined;
  offerNodes(offer: Offer): void;
  tell(message: string): void;
}

const NODE_SIZE = { width: NODE_WIDTH, height: NODE_HEIGHT };
const STEP = NODE_WIDTH + COLUMN_GAP;

function positionsOf(boxes: Iterable<[string, Point]>): Positions {
  return Object.fromEntries(
    [...boxes].map(([id, { x, y }]) => [id, [Math.round(x), Math.round(y)]]),
  );
}

/** The edge between a loose end and a new node. It only orders them if no data could pass. */
function joining(
  flow: Pick<Flow, 'nodes'>,
  processors: ProcessorInfo[],
  end: NonNullable<Offer['from']>,
  id: string,
): Edge {
  const isBefore = end.handle === INPUT_HANDLE;
  const [source, target] = isBefore ? [id, end.node] : [end.node, id];
  const [writer, reader] = [source, target].map((node) =>
    processors.find(({ name }) => name === flow.nodes[node]?.use),
  );
  const port = (isBefore ? undefined : end.handle) ?? MAIN_PORT;
  return edgeFrom(source, writer?.outputs[port] && reader?.input ? port : ORDER_HANDLE, target);
}

/** Turns what the user does on the canvas into edits of the draft's text. */
export function useCommands(bench: Workbench): Commands {
  const { draft, drawing, selection, offer, tell } = bench;
  const { flow, boxes, processors } = drawing;
  const view = useReactFlow();
  const store = useStoreApi();

  /** A refusal changes nothing, and is told with its reason. */
  const attempt = (act: () => void): void => {
    try {
      if (bench.isLocked) throw new UserError('The YAML has a mistake. Fix that first.');
      act();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      tell(error.message);
    }
  };
  const write = (batches: Edit[][], kind?: string): void =>
    draft.change((text) => ({ ...text, source: batches.reduce(editFlow, text.source) }), kind);
  /** Nodes that were laid out automatically would jump at each change, so they are pinned first. */
  const reshape = (edits: Edit[], kind?: string): void => {
    const loose = [...boxes].filter(([id]) => !Object.hasOwn(flow.layout, id));
    write(loose.length > 0 ? [moveNodes(positionsOf(loose)), edits] : [edits], kind);
  };
  const freeSpot = (size: { width: number; height: number }, near?: Point): Box => {
    const { width, height, transform } = store.getState();
    const [left, top, zoom] = transform;
    const x = near?.x ?? ((boxes.size > 0 ? width / 2 : 140) - left) / zoom - size.width / 2;
    const y = near?.y ?? (height * 0.4 - top) / zoom - size.height / 2;
    const snap = (value: number): number => (near ? value : Math.round(value / 4) * 4);
    return clearOf([...boxes.values()], { ...size, x: snap(x), y: snap(y) });
  };
  const offeredSpot = (): Point => {
    const isBefore = offer?.from?.handle === INPUT_HANDLE;
    const anchor = offer?.from && boxes.get(offer.from.node);
    if (offer?.at) {
      return { x: offer.at.x - (isBefore ? NODE_WIDTH : 0), y: offer.at.y - NODE_HEIGHT / 2 };
    }
    return freeSpot(NODE_SIZE, anchor && { x: anchor.x + (isBefore ? -STEP : STEP), y: anchor.y });
  };

  return {
    offerNodes: bench.offerNodes,
    edit: (edits) => attempt(() => write([edits], JSON.stringify(edits.map(({ path }) => path)))),
    add: (use, at = offeredSpot()) =>
      attempt(() => {
        const { id, edits, nodes } = addNode(flow, use);
        const end = offer?.from && boxes.has(offer.from.node) ? offer.from : undefined;
        const edge = end && joining({ nodes }, processors, end, id);
        const mistake = edge && edgeMistake({ nodes }, processors, edge);
        const joins = edge && !mistake ? connect({ nodes }, processors, edge) : [];
        reshape([...edits, ...joins, ...moveNodes(positionsOf([[id, at]]))]);
        selection.set([id]);
        if (mistake) tell(`Added, but not connected. ${mistake}`);
      }),
    addNote: () =>
      attempt(() => {
        const { x, y } = freeSpot({ width: NOTE_SIZE[0], height: NOTE_SIZE[1] });
        write([[{ path: ['notes', flow.notes.length], value: { text: '', at: [x, y] } }]]);
        selection.set([noteId(flow.notes.length)]);
      }),
    resizeNote: (index, { x, y, width, height }) =>
      attempt(() => {
        const [at, size] = [[x, y].map(Math.round), [width, height].map(Math.round)];
        write([[{ path: ['notes', index], value: { ...flow.notes[index], at, size } }]]);
      }),
    move: (moves) =>
      attempt(() => {
        const to = positionsOf(
          moves.flatMap(({ id, position }) => (position ? [[id, position]] : [])),
        );
        const nodes = Object.entries(to).filter(([id]) => boxes.has(id));
        const notes = [...flow.notes.keys()]
          .map((index) => ({ path: ['notes', index, 'at'], value: to[noteId(index)] }))
          .filter(({ value }) => value);
        reshape([...moveNodes(Object.fromEntries(nodes)), ...notes], `move ${Object.keys(to)}`);
      }),
    tidy: () =>
      attempt(() => {
        write([moveNodes(positionsOf(boxesOf({ ...flow, layout: {} }, processors)))]);
        view.fitView(EDITOR_FIT);
      }),
    canLink: (edge, old) => edgeMistake(flow, processors, edge, old) === undefined,
    link: (edge, old) =>
      attempt(() => {
        if (!old || edgeId(old) !== edgeId(edge)) reshape(connect(flow, processors, edge, old));
      }),
    remove: (parts) =>
      attempt(() => {
        const edits = removeParts(flow, parts);
        if (edits.length > 0) reshape(edits);
        selection.set([]);
      }),
    rename: (from, to) =>
      attempt(() => {
        const follow = followRename(flow, draft.base.source, processors, [from, to]);
        draft.change((text) => {
          const renamed = renameNode(text, flow, processors, [from, to]);
          return { ...renamed, source: editFlow(renamed.source, [follow]) };
        });
        selection.set([to]);
      }),
    upgrade: () =>
      attempt(() => draft.change((text) => ({ ...text, source: upgradeFlow(text.source) }))),
    copy: () =>
      copyNodes(draft.text, flow, positionsOf([...boxes].filter(([id]) => selection.ids.has(id)))),
    paste: (yaml) =>
      attempt(() => {
        const all = [...boxes.values()];
        const chosen = boxes.get(selection.parts.nodes[0] ?? '');
        const { x, y } = freeSpot(NODE_SIZE, chosen);
        // Several nodes go below all others, where there is sure to be room for them.
        const below = Math.max(y, ...all.map((box) => box.y + box.height + COLUMN_GAP));
        const left = Math.min(x, ...all.map((box) => box.x));
        const alone = pasteNodes(flow, processors, yaml, [x, y]);
        const { ids, edits } =
          alone.ids.length > 1 ? pasteNodes(flow, processors, yaml, [left, below]) : alone;
        reshape(edits);
        selection.set(ids);
        if (ids.length > 1) view.fitView(EDITOR_FIT);
      }),
  };
}
