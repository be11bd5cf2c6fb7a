import { applyEdits, rolesOf, type Tile } from '@headrace/flow';
import { idFor } from '../../flows/name-form.tsx';

/** A name made from a title, numbered if it is taken. */
export function freeName(title: string, fallback: string, taken: string[]): string {
  const base =
    idFor(title)
      .replace(/^[\d-]+/, '')
      .slice(0, 50) || fallback;
  let name = base;
  for (let count = 2; taken.includes(name); count++) name = `${base}-${count}`;
  return name;
}

export function newDashboard(name: string, taken: string[]): string {
  return applyEdits('version: 1\n', [
    { path: ['id'], value: freeName(name, 'dashboard', taken) },
    { path: ['name'], value: name.trim() },
  ]);
}

/** Its keys are written as a person would write them: what it is first, and its SQL last. */
export function withTile(source: string, name: string, tile: Tile): string {
  const { type, title, description, sql, ...rest } = tile;
  const roles = Object.fromEntries(rolesOf(type).map(({ role }) => [role, tile[role]]));
  const value = { type, title, description, ...roles, ...rest, sql };
  return applyEdits(source, [{ path: ['tiles', name], value }]);
}
