import type { Preview } from '@headrace/server/api';
import { useQueryClient } from '@tanstack/react-query';
import { useEffect, useRef, useState } from 'react';
import { ANALYSIS_KEY, fetchPreview, type PreviewRequest } from '../api/drafts.ts';

interface Answer {
  request: PreviewRequest;
  preview?: Preview;
  error?: unknown;
}

interface Previewer {
  answer: Answer | undefined;
  isRunning: boolean;
  start(request: PreviewRequest): void;
  stop(): void;
}

/** One preview at a time. Starting another, stopping or leaving ends the server's work too. */
export function usePreview(): Previewer {
  const client = useQueryClient();
  const [answer, setAnswer] = useState<Answer>();
  const [isRunning, setRunning] = useState(false);
  const current = useRef<AbortController>(null);
  useEffect(() => () => current.current?.abort(), []);

  const start = async (request: PreviewRequest): Promise<void> => {
    current.current?.abort();
    current.current = new AbortController();
    const { signal } = current.current;
    setRunning(true);
    const outcome = await fetchPreview(request, signal).then(
      (preview) => ({ preview }),
      (error) => ({ error }),
    );
    if (signal.aborted) return;
    setAnswer({ request, ...outcome });
    setRunning(false);
    client.invalidateQueries({ queryKey: ANALYSIS_KEY });
  };
  const stop = (): void => {
    current.current?.abort();
    setRunning(false);
  };
  return { answer, isRunning, start, stop };
}
