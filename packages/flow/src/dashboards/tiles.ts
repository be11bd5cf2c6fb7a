import { z } from 'zod';
import type { Column } from '../data.ts';
import type { Finding } from '../files/problem.ts';
import { didYouMean } from '../suggest.ts';

export const GRID_COLUMNS = 12;
export const MAX_TILE_HEIGHT = 30;

const column = z.string().min(1);

const common = {
  title: z.string().optional(),
  description: z.string().optional(),
  size: z.tuple([z.int().min(1).max(GRID_COLUMNS), z.int().min(2).max(MAX_TILE_HEIGHT)]).optional(),
  sql: z.string().min(1),
};
const measured = { unit: z.string().optional(), decimals: z.int().min(0).max(10).optional() };
const range = z
  .tuple([z.number(), z.number()])
  .refine(([low, high]) => low < high, 'the first number must be less than the second')
  .optional();
const axes = {
  ...measured,
  x: column,
  y: z.union([column, z.array(column).min(1)], { error: 'expected a column or a list of them' }),
  series: column.optional(),
  xTitle: z.string().optional(),
  range,
};
const coloured = { ...measured, range, good: z.enum(['high', 'low']).optional() };

function tileOf<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & typeof common & Shape, z.core.$strict> {
  return z.strictObject({ type: z.literal(type), ...common, ...shape });
}

export const tileSchema = z.discriminatedUnion('type', [
  tileOf('number', { ...measured, value: column, note: column.optional() }),
  tileOf('line', axes),
  tileOf('bar', { ...axes, stack: z.boolean().optional(), horizontal: z.boolean().optional() }),
  tileOf('pie', { ...measured, label: column, value: column }),
  tileOf('scatter', { ...axes, label: column.optional() }),
  tileOf('heatmap', {
    ...coloured,
    x: column,
    y: column,
    value: column,
    xTitle: z.string().optional(),
  }),
  tileOf('table', { decimals: measured.decimals }),
  tileOf('map', {
    ...coloured,
    latitude: column,
    longitude: column,
    line: column.optional(),
    value: column.optional(),
    label: column.optional(),
  }),
]);

export type TileType = z.infer<typeof tileSchema>['type'];
export type TileSize = [columns: number, rows: number];

const ROLES = 'latitude longitude line x y series label value note'.split(' ') as Role[];

/** A key of a tile that names a column of its result. */
export type Role =
  'latitude' | 'longitude' | 'line' | 'x' | 'y' | 'series' | 'label' | 'value' | 'note';

/** How rows are drawn. The schema says which of these keys each type takes. */
export interface Drawing extends Partial<Record<Exclude<Role, 'y'>, string>> {
  type: TileType;
  y?: string | string[];
  unit?: string;
  decimals?: number;
  xTitle?: string;
  range?: [low: number, high: number];
  good?: 'high' | 'low';
  stack?: boolean;
  horizontal?: boolean;
}

export interface Tile extends Drawing {
  title?: string;
  description?: string;
  size?: TileSize;
  sql: string;
}

export function sizeOf({ type, size }: Tile): TileSize {
  return size ?? (type === 'number' ? [3, 2] : [6, 6]);
}

function shapeOf(type: TileType): Record<string, z.ZodType> {
  return tileSchema.options.find(({ shape }) => shape.type.value === type)?.shape ?? {};
}

export function takesKey(type: TileType, key: string): boolean {
  return Object.hasOwn(shapeOf(type), key);
}

/** The columns that a type of tile draws, and whether each must be named and must hold numbers. */
export function rolesOf(type: TileType): { role: Role; required: boolean; numeric: boolean }[] {
  const numeric = [
    'latitude',
    'longitude',
    type !== 'number' && 'value',
    type !== 'heatmap' && 'y',
  ];
  return ROLES.filter((role) => takesKey(type, role)).map((role) => ({
    role,
    required: !shapeOf(type)[role]?.safeParse(undefined).success,
    numeric: numeric.includes(role),
  }));
}

export function isNumericType(type: string): boolean {
  return /^(U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL\(.*\))$/.test(type);
}

/** Where a named column is, or -1. As in SQL, case plays no part. */
export function columnIndex(columns: Column[], name: string | undefined): number {
  return columns.findIndex((it) => it.name.toLowerCase() === name?.toLowerCase());
}

/** What stops a result with these columns from being drawn. Paths start at the tile. */
export function checkDrawing(drawing: Drawing, columns: Column[]): Finding[] {
  const names = columns.map(({ name }) => name);
  return rolesOf(drawing.type).flatMap(({ role, required, numeric }) => {
    const chosen = [drawing[role] ?? []].flat();
    if (required && chosen.length === 0) return [{ path: [], message: `"${role}" is required` }];
    return chosen.flatMap((name, index): Finding[] => {
      const path = Array.isArray(drawing[role]) ? [role, index] : [role];
      const found = columns[columnIndex(columns, name)];
      if (!found) {
        const hint = didYouMean(name, names) || ` It has: ${names.join(', ')}.`;
        return [{ path, message: `${role}: no column "${name}" in the result.${hint}` }];
      }
      if (!numeric || isNumericType(found.type)) return [];
      return [{ path, message: `${role}: needs numbers, but "${name}" is ${found.type}` }];
    });
  });
}
