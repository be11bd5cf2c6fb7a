import type { TrinoConfig } from '../connections/trino.ts';

type Headers = Record<string, string | string[] | undefined>;

/** For each request header that holds one value: the reply headers that set it and clear it. */
const VALUES = {
  catalog: ['set-catalog'],
  schema: ['set-schema'],
  path: ['set-path'],
  'transaction-id': ['started-transaction-id', 'clear-transaction-id'],
};

/** The same, for those that hold `name=value` pairs. */
const PAIRS = {
  session: ['set-session', 'clear-session'],
  role: ['set-role'],
  'prepared-statement': ['added-prepare', 'deallocated-prepare'],
};

/** Trino keeps no session. What USE, SET and the like change, the client must say each time. */
export class TrinoSession {
  /** By header, then by the name of a pair. A lone value has an empty name. */
  private readonly state = new Map<string, Map<string, string>>();

  constructor({ user, auth, catalog, schema, properties }: TrinoConfig, timezone: string) {
    const initial = {
      user: user || (auth?.type === 'basic' ? auth.username : auth ? '' : 'headrace'),
      catalog,
      schema,
      source: 'headrace',
      // The cluster's own zone would make results depend on where it stands.
      'time-zone': timezone,
      // Without these, times are rounded to milliseconds and SET PATH is refused.
      'client-capabilities': 'PARAMETRIC_DATETIME,PATH',
      'transaction-id': 'NONE',
    };
    for (const [key, value] of Object.entries(initial)) if (value) this.of(key).set('', value);
    for (const [name, value] of Object.entries(properties)) {
      this.of('session').set(name, `${name}=${encodeURIComponent(value)}`);
    }
  }

  headers(): Record<string, string> {
    const set = [...this.state].filter(([, values]) => values.size > 0);
    return Object.fromEntries(set.map(([key, it]) => [`x-trino-${key}`, [...it.values()].join()]));
  }

  update(reply: Headers): void {
    const said = (name?: string): string[] => [(name && reply[`x-trino-${name}`]) || []].flat();
    for (const [key, [set, clear]] of Object.entries(VALUES)) {
      for (const value of said(set)) this.of(key).set('', value);
      if (said(clear).length > 0) this.of(key).set('', 'NONE');
    }
    for (const [key, [set, clear]] of Object.entries(PAIRS)) {
      for (const pair of said(set)) this.of(key).set(pair.replace(/=.*/, ''), pair);
      for (const name of said(clear)) this.of(key).delete(name);
    }
  }

  private of(key: string): Map<string, string> {
    const values = this.state.get(key) ?? new Map<string, string>();
    this.state.set(key, values);
    return values;
  }
}
