import type { Dashboard, FilterValues } from '@headrace/flow';
import { useSearchParams } from 'react-router';
import { searchOf } from '../api/dashboards.ts';

/** The filters' values, kept in the address so that a view can be shared. */
export function useFilterValues(
  filters: Dashboard['filters'],
): [FilterValues, (values: FilterValues) => void] {
  const [search, setSearch] = useSearchParams();
  const given = Object.keys(filters).filter((name) => search.has(name));
  const set = (values: FilterValues): void => {
    const needed = Object.entries(values).filter(
      ([name, chosen]) => chosen.length > 0 || filters[name]?.default !== undefined,
    );
    setSearch(searchOf(Object.fromEntries(needed)), { replace: true, flushSync: true });
  };
  return [Object.fromEntries(given.map((name) => [name, search.getAll(name)])), set];
}
