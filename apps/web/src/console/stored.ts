import type { Statement } from '../api/queries.ts';

export interface PastQuery extends Statement {
  at: string;
}

/** What the console keeps in the browser. */
export interface Stored {
  draft: Statement;
  /** Newest first. */
  history: PastQuery[];
}

const KEY = 'headrace:console';
const VERSION = 1;
const HISTORY_LENGTH = 100;

export function loadStored(): Stored {
  try {
    const { version, draft, history } = JSON.parse(localStorage.getItem(KEY) ?? '{}');
    if (version === VERSION) return { draft, history };
  } catch {
    // Storage that is barred or damaged is as good as empty.
  }
  return { draft: { sql: '' }, history: [] };
}

/** Reads first, as another tab may have changed the rest. */
export function store(change: Partial<Stored>): void {
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...loadStored(), ...change, version: VERSION }));
  } catch {
    // Full or barred storage must not stop a query from running.
  }
}

/** Running a query again moves it to the top. */
export function withQuery(history: PastQuery[], query: PastQuery): PastQuery[] {
  const others = history.filter(
    ({ sql, connection }) => sql.trim() !== query.sql.trim() || connection !== query.connection,
  );
  return [query, ...others].slice(0, HISTORY_LENGTH);
}
