import { type Box, COLUMN_GAP, overlaps } from './layout.ts';

export interface Point {
  x: number;
  y: number;
}

/** How far an edge keeps from a node that it passes. */
const CLEARANCE = 11;

/**
 * The height at which an edge can cross from `from` to `to` without going behind a node, where it
 * would seem to end. Undefined when nothing is in its way.
 */
export function laneBetween(from: Point, to: Point, boxes: Box[]): number | undefined {
  const x = Math.min(from.x, to.x) + CLEARANCE;
  const width = Math.abs(to.x - from.x) - 2 * CLEARANCE;
  const between = boxes.filter((box) => box.x < x + width && x < box.x + box.width);
  const isFree = (top: number, bottom: number): boolean => {
    const band = { x, width, y: top - CLEARANCE, height: bottom - top + 2 * CLEARANCE };
    return !between.some((box) => overlaps(box, band));
  };
  if (isFree(Math.min(from.y, to.y), Math.max(from.y, to.y))) return undefined;

  const detour = (y: number): number => Math.abs(y - from.y) + Math.abs(y - to.y);
  const beside = between.flatMap(({ y, height }) => [
    y - CLEARANCE - 1,
    y + height + CLEARANCE + 1,
  ]);
  return [from.y, to.y, ...beside].sort((a, b) => detour(a) - detour(b)).find((y) => isFree(y, y));
}

/** An edge's SVG path, and the point for its label. */
export function route(from: Point, to: Point, boxes: Box[]): { path: string; label: Point } {
  const lane = laneBetween(from, to, boxes);
  const at = ({ x, y }: Point): string => `${x},${y}`;
  // A curve that leaves and arrives level. A negative `pull` points that end to the left.
  const bend = (a: Point, b: Point, pullA: number, pullB: number): string =>
    `C${a.x + pullA},${a.y} ${b.x - pullB},${b.y} ${at(b)}`;

  if (lane === undefined) {
    const pull = Math.max(Math.abs(to.x - from.x) * 0.6, COLUMN_GAP / 2);
    const label = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    return { path: `M${at(from)} ${bend(from, to, pull, pull)}`, label };
  }
  const forward = to.x > from.x;
  const lead = forward ? COLUMN_GAP - CLEARANCE : 0;
  const [enter, leave] = [from.x + lead, to.x - lead].map((x) => ({ x, y: lane })) as [
    Point,
    Point,
  ];
  const pull = COLUMN_GAP / 2;
  const lanePull = forward ? pull : -pull;
  const path = [
    `M${at(from)}`,
    bend(from, enter, pull, lanePull),
    `L${at(leave)}`,
    bend(leave, to, lanePull, pull),
  ];
  return { path: path.join(' '), label: { x: (enter.x + leave.x) / 2, y: lane } };
}
