import { clamp } from '../random.ts';
import { HIGHWAYS, type Highway } from './highways.ts';

type Point = [latitude: number, longitude: number];

export interface Link {
  index: number;
  highway: Highway;
  miles: number;
  /** Heads towards Midtown, so its worse rush is the morning's. */
  isInbound: boolean;
  /** The feed's fields that are the same in every reading. */
  fields: Record<string, string>;
}

const MIDTOWN: Point = [40.754, -73.984];
/** Where the feed cuts off `link_points`, wherever in a number that falls. */
const MAX_POINTS_LENGTH = 255;
/** Keeps a road's two directions apart on a map, in degrees. */
const LANE_OFFSET = 0.0006;

export function buildLinks(): Link[] {
  const links: Link[] = [];
  for (const highway of HIGHWAYS) {
    for (const { from, to, path } of stretchesOf(highway)) {
      const [forth, back] = highway.directions;
      links.push(buildLink(links.length, highway, `${forth} ${from} - ${to}`, path));
      links.push(buildLink(links.length, highway, `${back} ${to} - ${from}`, path.toReversed()));
    }
  }
  return links;
}

function* stretchesOf(highway: Highway): Generator<{ from: string; to: string; path: Point[] }> {
  let from = '';
  let path: Point[] = [];
  for (const stop of highway.route.split('|')) {
    const [latitude, longitude, ...words] = stop.trim().split(/[, ]/);
    const point: Point = [Number(latitude), Number(longitude)];
    path.push(point);
    if (words.length === 0) continue;
    if (from) yield { from, to: words.join(' '), path };
    [from, path] = [words.join(' '), [point]];
  }
}

function buildLink(index: number, highway: Highway, stretch: string, path: Point[]): Link {
  const [start, end] = [path[0], path.at(-1)] as [Point, Point];
  const miles = path.reduce(
    (sum, point, at) => sum + milesBetween(path[at - 1] ?? start, point),
    0,
  );
  const scale = (LANE_OFFSET * 69) / milesBetween(start, end);
  const [north, east] = [(start[1] - end[1]) * scale, (end[0] - start[0]) * scale];
  const count = clamp(Math.round(miles * 4), 5, 14);
  const points = Array.from({ length: count }, (_, at): Point => {
    const [latitude, longitude] = pointAlong(path, at / (count - 1));
    return [latitude + north, longitude + east];
  });
  const text = points
    .map((point) => point.map((degrees) => degrees.toFixed(5)).join(','))
    .join(' ');
  // Far from the real feed's ids, so that simulated rows cannot be taken for real ones.
  const linkId = String(9_000_001 + index);
  return {
    index,
    highway,
    miles,
    isInbound: milesBetween(end, MIDTOWN) < milesBetween(start, MIDTOWN),
    fields: {
      id: String(index + 1),
      link_id: linkId,
      link_points: text.slice(0, MAX_POINTS_LENGTH),
      encoded_poly_line: encodePolyline(points),
      encoded_poly_line_lvls: 'B'.repeat(count),
      owner: 'Simulated',
      transcom_id: linkId,
      borough: highway.borough,
      link_name: `${highway.name} ${stretch}`,
    },
  };
}

function milesBetween(a: Point, b: Point): number {
  return Math.hypot((a[0] - b[0]) * 69, (a[1] - b[1]) * 52.3);
}

function pointAlong(path: Point[], share: number): Point {
  const position = share * (path.length - 1);
  const leg = Math.min(Math.floor(position), path.length - 2);
  const [a, b] = path.slice(leg) as [Point, Point];
  return [a[0] + (b[0] - a[0]) * (position - leg), a[1] + (b[1] - a[1]) * (position - leg)];
}

/** Google's format: each step in 1e-5 degrees, zigzag-coded, five bits to a character. */
function encodePolyline(points: Point[]): string {
  const values = points.flat().map((degrees) => Math.round(degrees * 1e5));
  const codes = values.flatMap((value, at) => {
    const step = value - (values[at - 2] ?? 0);
    const groups: number[] = [];
    let bits = step < 0 ? ~(step << 1) : step << 1;
    for (; bits >= 32; bits >>= 5) groups.push(32 | (bits & 31));
    return [...groups, bits];
  });
  return String.fromCharCode(...codes.map((code) => code + 63));
}
