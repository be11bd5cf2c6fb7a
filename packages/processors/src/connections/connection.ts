import type { z } from 'zod';

export interface TestContext {
  signal: AbortSignal;
  /** The environment for a child process. */
  env: Record<string, string>;
}

/** One kind of entry under `connections` in `headrace.yaml`. */
export interface ConnectionType<Config = unknown> {
  /** The entry's `type`. */
  name: string;
  description: string;
  /** The entry's other keys. Values may come from the environment, so numbers arrive as text. */
  config: z.ZodType<Config>;
  /** Reaches the server and changes nothing. Says what it found, or throws with the host and cause. */
  test(config: Config, context: TestContext): Promise<string>;
}

export function defineConnection<Config>(type: ConnectionType<Config>): ConnectionType<Config> {
  return type;
}
