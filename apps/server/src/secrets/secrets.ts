const PREFIX = 'HEADRACE_SECRET_';

export interface Secrets {
  /** The values of those of `names` that are set. */
  read(names: string[]): Promise<Record<string, string>>;
  names(): Promise<string[]>;
}

export const environmentSecrets: Secrets = {
  async read(names) {
    const entries = names.flatMap((name) => {
      const value = process.env[PREFIX + name] ?? process.env[PREFIX + name.toUpperCase()];
      return value === undefined ? [] : [[name, value]];
    });
    return Object.fromEntries(entries);
  },
  async names() {
    const variables = Object.keys(process.env).filter((name) => name.startsWith(PREFIX));
    return variables.map((name) => name.slice(PREFIX.length)).sort();
  },
};

export function missingSecretMessage(name: string): string {
  return `the secret ${name} is not set. Set ${PREFIX}${name.toUpperCase()} where the worker runs`;
}

const OWN_CREDENTIALS = /^(HEADRACE_(SECRET_.*|TOKEN|KEY)|DATABASE_URL|REDIS_URL)$/;

/** The environment that commands inherit, and the values that were kept from it. */
export function splitEnvironment(): { env: Record<string, string>; withheld: string[] } {
  const env: Record<string, string> = {};
  const withheld: string[] = [];
  for (const [name, value = ''] of Object.entries(process.env)) {
    if (OWN_CREDENTIALS.test(name)) withheld.push(value);
    else env[name] = value;
  }
  return { env, withheld };
}
