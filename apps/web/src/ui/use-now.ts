import { useEffect, useReducer } from 'react';

/** The current time. The component renders again every `interval` milliseconds, if one is given. */
export function useNow(interval: number | undefined): number {
  const [, tick] = useReducer((ticks: number) => ticks + 1, 0);
  useEffect(() => {
    if (interval === undefined) return;
    const timer = setInterval(tick, interval);
    return () => clearInterval(timer);
  }, [interval]);
  return Date.now();
}
