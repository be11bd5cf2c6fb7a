import type { ConnectionType } from './connection.ts';
import { httpConnection } from './http.ts';

export const connectionTypes: ConnectionType[] = [httpConnection];
