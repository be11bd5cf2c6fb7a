import {
  type ConnectionEntry,
  didYouMean,
  expandReferences,
  type Finding,
  type Flow,
  isTemplate,
  leavesOf,
  mapLeaves,
  messageOf,
  type Path,
  PermanentError,
  PROJECT_FILE,
  type ProjectConfig,
  toFieldSchema,
  validate,
  valueAt,
} from '@headrace/flow';
import { type ConnectionType, connectionTypes } from '@headrace/processors';
import type { Secrets } from '../secrets/secrets.ts';
import { settingsOf } from './processors.ts';

export interface ConnectionUse {
  name: string;
  types: string[];
  path: Path;
}

/** The connections that a flow names outright, rather than by a template. */
export function connectionsUsedBy(flow: Flow): ConnectionUse[] {
  return Object.entries(flow.nodes).flatMap(([id, node]) =>
    settingsOf(node).flatMap(({ value: name, fields, path }) => {
      const types = fields.flatMap((field) => field.connection ?? []);
      const named = types.length > 0 && typeof name === 'string' && !isTemplate(name);
      return named ? [{ name, types, path: ['nodes', id, 'with', ...path] }] : [];
    }),
  );
}

export function findConnection(
  config: ProjectConfig,
  name: string,
  types: string[],
): ConnectionEntry {
  const entry = Object.hasOwn(config.connections, name) ? config.connections[name] : undefined;
  if (!entry) {
    const hint = didYouMean(name, Object.keys(config.connections));
    throw new PermanentError(`no connection "${name}" in ${PROJECT_FILE}.${hint}`);
  }
  if (!types.includes(entry.type)) {
    const wanted = types.join(' or ');
    throw new PermanentError(`connection "${name}" has the type ${entry.type}, not ${wanted}`);
  }
  return entry;
}

export function connectionTypeOf(entry: ConnectionEntry): ConnectionType | undefined {
  return connectionTypes.find((type) => type.name === entry.type);
}

export function secretsUsedBy(entry: object): string[] {
  return [...JSON.stringify(entry).matchAll(/\{\{\s*secrets\.(\w+)/g)].map(([, name = '']) => name);
}

/** A part of `headrace.yaml` with its environment variables and secrets filled in. */
export function fillReferences<T>(written: T, secrets: Record<string, string>): T {
  const secret = (key: string): string => {
    const value = secrets[key];
    if (value === undefined) throw new Error(`the secret ${key} is not set`);
    return value;
  };
  return mapLeaves({}, written, ({ value }) =>
    typeof value === 'string' ? expandReferences(value, { env: process.env, secret }) : value,
  ) as T;
}

/** A connection's values with its references filled in, and those of them that must be masked. */
export function resolveConnection<Config>(
  name: string,
  { type: _, concurrency: __, ...written }: ConnectionEntry,
  type: ConnectionType<Config>,
  secrets: Record<string, string>,
): { config: Config; sensitive: string[] } {
  const schema = toFieldSchema(type.config);
  try {
    const filled = fillReferences(written, secrets);
    const { value, findings } = validate(type.config, filled);
    if (findings[0]) throw new Error(findings[0].message);
    const sensitive = leavesOf(schema, filled)
      .filter(({ fields }) => fields.some((field) => field.widget === 'secret'))
      .map((leaf) => String(leaf.value));
    return { config: value as Config, sensitive };
  } catch (error) {
    throw new PermanentError(`connection "${name}" is not set up: ${messageOf(error)}`);
  }
}

/** Null for a connection that is ready for use. */
export async function whyNotSetUp(
  name: string,
  entry: ConnectionEntry,
  secrets: Secrets,
): Promise<string | null> {
  const type = connectionTypeOf(entry);
  if (!type) return `connection "${name}" has an unknown type, ${entry.type}`;
  try {
    resolveConnection(name, entry, type, await secrets.read(secretsUsedBy(entry)));
    return null;
  } catch (error) {
    if (!(error instanceof PermanentError)) throw error;
    return messageOf(error);
  }
}

/** Mistakes in an entry as written. Values from the environment or from secrets are passed over. */
export function checkConnection(entry: ConnectionEntry): Finding[] {
  const { type: name, concurrency: _, ...written } = entry;
  const type = connectionTypeOf(entry);
  if (!type) {
    const hint = didYouMean(
      name,
      connectionTypes.map((it) => it.name),
    );
    return [{ path: ['type'], message: `no connection type "${name}".${hint}` }];
  }
  return validate(type.config, written).findings.filter(
    ({ path, atKey }) => atKey || !/\$\{|\{\{/.test(String(valueAt(written, path))),
  );
}
