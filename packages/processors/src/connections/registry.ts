import type { ConnectionType } from './connection.ts';

export const connectionTypes: ConnectionType[] = [];
