import type { UserRole } from '@headrace/flow';

/**
 * Reading takes a viewer and all else an admin, except as listed here. So a new route that changes
 * something is closed to others until someone decides otherwise.
 */
const EXCEPTIONS: Record<UserRole, string[]> = {
  viewer: [
    'POST /api/query',
    'POST /api/query/download',
    'POST /api/flows/:id/backfills/plan',
    'POST /api/account/password',
    'POST /api/tokens',
    'DELETE /api/tokens/:id',
  ],
  operator: [
    'POST /api/flows/:id/runs',
    'POST /api/flows/:id/pause',
    'POST /api/flows/:id/resume',
    'POST /api/flows/:id/backfills',
    'POST /api/backfills/:id/cancel',
    'POST /api/backfills/:id/resume',
    'POST /api/runs/:id/cancel',
    'POST /api/runs/:id/retry',
    'POST /api/runs/:id/undo',
    'POST /api/tables/:name/restore',
  ],
  admin: [
    'GET /api/connections/:name',
    'GET /api/sql-connections',
    'GET /api/secrets',
    'GET /api/users',
    'GET /api/audit',
  ],
};

/** These are sent by POST and yet change nothing, so the audit log leaves them out. */
const ONLY_READS = /^\/api\/(query(\/download)?$|drafts\/|dashboard-previews)|\/plan$/;

const ROLE_BY_ROUTE = new Map(
  Object.entries(EXCEPTIONS).flatMap(([role, routes]) =>
    routes.map((route) => [route, role as UserRole]),
  ),
);

const isRead = (method: string): boolean => method === 'GET' || method === 'HEAD';

export function roleFor(method: string, url: string): UserRole {
  const listed = ROLE_BY_ROUTE.get(`${isRead(method) ? 'GET' : method} ${url}`);
  return listed ?? (isRead(method) ? 'viewer' : 'admin');
}

export function isAudited(method: string, url: string): boolean {
  return !isRead(method) && !ONLY_READS.test(url);
}
