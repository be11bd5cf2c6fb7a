import type { z } from 'zod';

/** One kind of entry under `connections` in `headrace.yaml`. */
export interface ConnectionType<Config = unknown> {
  /** The entry's `type`. */
  name: string;
  description: string;
  /** The entry's other keys. Values may come from the environment, so numbers arrive as text. */
  config: z.ZodType<Config>;
}

export function defineConnection<Config>(type: ConnectionType<Config>): ConnectionType<Config> {
  return type;
}
