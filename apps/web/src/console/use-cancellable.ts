import { useMutation } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';

export interface Cancellable<Input, Output> {
  /** Cancels the last one, if that is still going. */
  start(input: Input): void;
  cancel(): void;
  input: Input | undefined;
  state: 'idle' | 'running' | 'cancelled' | 'failed' | 'done';
  startedAt: number;
  output: Output | undefined;
  error: Error | null;
}

/** One request at a time, which is cancelled when the page is left. */
export function useCancellable<Input, Output>(
  work: (input: Input, signal: AbortSignal) => Promise<Output>,
): Cancellable<Input, Output> {
  const stop = useRef<AbortController>(null);
  const mutation = useMutation({
    mutationFn: ({ input, signal }: { input: Input; signal: AbortSignal }) => work(input, signal),
    gcTime: 0,
  });
  const cancel = (): void => stop.current?.abort();
  useEffect(() => () => stop.current?.abort(), []);

  const { status, variables } = mutation;
  const failure = variables?.signal.aborted ? 'cancelled' : 'failed';
  const states = { idle: 'idle', pending: 'running', success: 'done', error: failure } as const;
  return {
    start(input) {
      cancel();
      stop.current = new AbortController();
      mutation.mutate({ input, signal: stop.current.signal });
    },
    cancel,
    input: variables?.input,
    state: states[status],
    startedAt: mutation.submittedAt,
    output: mutation.data,
    error: states[status] === 'failed' ? mutation.error : null,
  };
}
