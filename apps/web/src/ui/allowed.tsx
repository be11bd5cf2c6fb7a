import { includesRole, type UserRole } from '@headrace/flow';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { sessionQuery } from '../api/session.ts';

export function useHasRole(needed: UserRole): boolean {
  return includesRole(useQuery(sessionQuery).data?.role ?? 'viewer', needed);
}

/** Leaves out controls that the server would refuse. It is a courtesy, and guards nothing. */
export function Allowed({ to, children }: { to: UserRole; children: ReactNode }): ReactNode {
  return useHasRole(to) ? children : null;
}
