import type { UserRole } from '@headrace/flow';
import type { Generated } from 'kysely';

/** Kept in the record with all else, though only the server reads them. */
export interface TeamTables {
  users: { name: string; role: UserRole; passwordHash: string; createdAt: Generated<Date> };
  credentials: {
    id: string;
    kind: 'session' | 'token';
    digest: string;
    owner: string | null;
    name: string;
    role: UserRole;
    createdAt: Generated<Date>;
    usedAt: Date | null;
    expiresAt: Date | null;
  };
  loginAttempts: { name: string; address: string; at: Generated<Date> };
  audit: {
    number: Generated<number>;
    at: Generated<Date>;
    actor: string;
    address: string | null;
    action: string;
    target: string;
    outcome: 'done' | 'refused' | 'failed';
  };
  secrets: { name: string; sealed: string; updatedAt: Generated<Date> };
}
