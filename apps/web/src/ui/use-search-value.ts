import { useSearchParams } from 'react-router';

/** State kept in the address, so that it can be shared and survives a reload. */
export function useSearchValue(
  name: string,
): [value: string | undefined, set: (value: string | undefined) => void] {
  const [search, setSearch] = useSearchParams();
  const set = (value: string | undefined): void => {
    const next = new URLSearchParams(location.search);
    if (value) next.set(name, value);
    else next.delete(name);
    // An input that shows the value would lose its caret if the change came a render late.
    setSearch(next, { replace: true, flushSync: true });
  };
  return [search.get(name) ?? undefined, set];
}
