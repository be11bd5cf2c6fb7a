import {
  type Column,
  checkDrawing,
  type Drawing,
  type Role,
  rolesOf,
  type TileType,
  takesKey,
} from '@headrace/flow';
import { kindOf, type Result } from './values.ts';

const NAMED: Partial<Record<Role, RegExp>> = {
  latitude: /^lat(itude)?$/i,
  longitude: /^(lon|lng|long|longitude)$/i,
};

/** The drawing that most likely suits a result. */
export function guessDrawing({ columns, rows }: Result): Drawing {
  const kinds = columns.map(kindOf);
  const isPlaced = Object.values(NAMED).every((it) => columns.some(({ name }) => it.test(name)));
  const as = (type: TileType): Drawing => redraw({ type }, type, columns);
  if (isPlaced) return as('map');
  if (!kinds.includes('number')) return as('table');
  if (rows.length === 1) return as('number');
  if (columns.length === 1) return as('table');
  if (kinds.includes('time')) return as('line');
  return as(kinds.includes('text') || rows.length <= 31 ? 'bar' : 'scatter');
}

/** The drawing as another type. It keeps what still applies, and guesses the columns it lacks. */
export function redraw<T extends Drawing>(before: T, type: TileType, columns: Column[]): T {
  const kept = Object.entries(before).filter(([key]) => takesKey(type, key));
  const drawing = { ...Object.fromEntries(kept), type } as T;
  if (type === 'heatmap' && Array.isArray(drawing.y)) drawing.y = drawing.y[0];
  // With no result yet, nothing says that a chosen column is wrong.
  if (columns.length === 0) return drawing;
  for (const { path } of checkDrawing(drawing, columns)) delete drawing[path[0] as Role];
  // Measures choose first and from the right, as a query's groups usually come before them.
  const roles = rolesOf(type).toSorted((a, b) => Number(b.numeric) - Number(a.numeric));
  for (const { role, required, numeric } of roles) {
    if (drawing[role] || !required) continue;
    const taken = roles.flatMap((it) => drawing[it.role] ?? []);
    const free = columns.filter(({ name }) => !taken.includes(name));
    const ofKind = (kind: string): Column[] => free.filter((it) => kindOf(it) === kind);
    const [best] = [
      ...free.filter(({ name }) => NAMED[role]?.test(name)),
      ...(numeric || type === 'number' ? ofKind('number').reverse() : []),
      ...(numeric ? [] : [...ofKind('time'), ...ofKind('text'), ...free]),
    ];
    if (best) drawing[role] = best.name;
  }
  return drawing;
}
