import type { Analysis, Preview } from '@headrace/server/api';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, type UseQueryResult, useQuery } from '@tanstack/react-query';
import { send } from './client.ts';

/** A flow as it stands in the editor, with the code files that it refers to. */
export interface Draft {
  file: string;
  source: string;
  files: Record<string, string>;
}

const TYPING_PAUSE = 200;

/** A preview can teach the server columns, so it refreshes the queries under this key. */
export const ANALYSIS_KEY = ['analysis'];

/** Problems, columns and template values. It keeps the last answer until the next has come. */
export function useAnalysis(
  { file, source, files }: Draft,
  date: string | undefined,
): UseQueryResult<Analysis> {
  const request = JSON.stringify({ file, source, files, date: date || undefined });
  const [settled] = useDebouncedValue(request, TYPING_PAUSE);
  return useQuery({
    queryKey: [...ANALYSIS_KEY, settled],
    queryFn: ({ signal }) =>
      send<Analysis>('POST', '/drafts/analysis', JSON.parse(settled), signal),
    placeholderData: keepPreviousData,
    // The same text can have other problems later, as tables and other flows change.
    staleTime: 0,
    gcTime: 0,
  });
}

export interface PreviewRequest extends Draft {
  node: string;
  port: string | undefined;
  date: string | undefined;
  params: Record<string, string>;
  refresh: boolean;
}

export function fetchPreview(request: PreviewRequest, signal: AbortSignal): Promise<Preview> {
  return send('POST', '/drafts/preview', request, signal);
}
