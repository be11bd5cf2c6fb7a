import type { Rows } from '@headrace/server/api';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { fetchFile, get, path, send } from './client.ts';

export interface Statement {
  sql: string;
  /** Without one, it runs over the tables. */
  connection?: string | undefined;
}

interface SqlConnection {
  name: string;
  type: string;
}

function routeOf(connection: string | undefined): string {
  return connection ? path`/connections/${connection}/query` : '/query';
}

export function runStatement({ sql, connection }: Statement, signal: AbortSignal): Promise<Rows> {
  return send('POST', routeOf(connection), { sql }, signal);
}

export function fetchResult(
  { sql, connection }: Statement,
  format: 'csv' | 'parquet',
  signal: AbortSignal,
): Promise<Blob> {
  return fetchFile(`${routeOf(connection)}/download`, { sql, format }, signal);
}

export function useSqlConnections(enabled: boolean): UseQueryResult<SqlConnection[]> {
  return useQuery({
    queryKey: ['connections', 'sql'],
    queryFn: async () => (await get<{ items: SqlConnection[] }>('/sql-connections')).items,
    enabled,
    staleTime: 0,
  });
}
