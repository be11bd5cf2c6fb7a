import { useEffectEvent, useLayoutEffect, useRef } from 'react';

/**
 * For a control that keeps its own text. What it reports comes back later as `value`, perhaps after
 * more was typed, and must not overwrite that. Announce each report with the function returned, and
 * `onForeign` is called only for changes from elsewhere, such as an undo.
 */
export function useEchoes(
  value: string,
  onForeign: (value: string) => void,
): (echo: string) => void {
  const awaited = useRef<string[]>([]);
  const foreign = useEffectEvent(onForeign);
  useLayoutEffect(() => {
    const index = awaited.current.indexOf(value);
    awaited.current = index < 0 ? [] : awaited.current.slice(index + 1);
    if (index < 0) foreign(value);
  }, [value]);
  return (echo) => {
    if (echo !== (awaited.current.at(-1) ?? value)) awaited.current.push(echo);
  };
}
