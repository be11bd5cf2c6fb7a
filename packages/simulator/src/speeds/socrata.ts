import type { Api, IsWithheld } from '../api.ts';
import { matches, mayMatch, parseSoql, type Soql } from './soql.ts';
import type { Reading, SpeedSource } from './source.ts';

export const SOCRATA_PATH = '/resource/i4gi-tjb9.json';

/** Socrata's SODA 2.1, for the one dataset. */
export function socrata(source: SpeedSource, isWithheld: IsWithheld, maxPageSize: number): Api {
  let requests = 0;

  function sorted(readings: Reading[], order: Soql['order']): Reading[] {
    if (order === 'id') return readings;
    if (order === undefined) {
      // With no order asked for, none is kept: paging then loses some rows and repeats others.
      const cut = (requests * 7919) % (readings.length || 1);
      return [...readings.slice(cut), ...readings.slice(0, cut)];
    }
    const sign = order === 'oldest' ? 1 : -1;
    return readings.toSorted(
      (a, b) => sign * (Number(a.data_as_of > b.data_as_of) - Number(a.data_as_of < b.data_as_of)),
    );
  }

  return {
    async answer(query) {
      requests++;
      const soql = parseSoql(query);
      const limit = Math.min(soql.limit, maxPageSize);
      const dates = source.dates().filter((date) => mayMatch(date, soql));
      let page: Reading[] = [];
      let skip = soql.offset;
      for (const date of soql.order === 'newest' ? dates.reverse() : dates) {
        if (page.length >= limit) break;
        const all = await source.readingsOn(date);
        const day = all.filter((row) => matches(row, soql) && !isWithheld(row.data_as_of));
        page = page.concat(sorted(day, soql.order).slice(skip, skip + limit - page.length));
        skip = Math.max(0, skip - day.length);
      }
      return `${JSON.stringify(page, soql.columns)}\n`;
    },
    errorBody(status, message) {
      const code = status === 400 ? 'query.malformed' : `status.${status}`;
      return JSON.stringify({ code, error: true, message, data: {} });
    },
  };
}
