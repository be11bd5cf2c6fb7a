/** Each may do all that those before it may. */
export const ROLES = ['viewer', 'operator', 'admin'] as const;
export type UserRole = (typeof ROLES)[number];

export function includesRole(held: UserRole, needed: UserRole): boolean {
  return ROLES.indexOf(held) >= ROLES.indexOf(needed);
}
