import type { Connection, ConnectionTest, ConnectionTypeInfo } from '@headrace/server/api';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { get, path, send } from './client.ts';

export function useConnectionTypes(): UseQueryResult<ConnectionTypeInfo[]> {
  return useQuery({
    queryKey: ['connection-types'],
    queryFn: async () => (await get<{ items: ConnectionTypeInfo[] }>('/connection-types')).items,
  });
}

/** Never from the cache: an edit must start from the file as it is. */
export function useConnection(name: string): UseQueryResult<Connection> {
  return useQuery({
    queryKey: ['connection', name],
    queryFn: () => get<Connection>(path`/connections/${name}`),
    gcTime: 0,
  });
}

export function saveConnection(name: string, connection: Connection): Promise<Connection> {
  return send('PUT', path`/connections/${name}`, connection);
}

export function deleteConnection(name: string): Promise<void> {
  return send('DELETE', path`/connections/${name}`);
}

export function testConnection(entry: Connection['entry']): Promise<ConnectionTest> {
  return send('POST', '/connections/test', { entry });
}
