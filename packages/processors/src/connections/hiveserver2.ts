import { z } from 'zod';
import { scalarSchema } from '../scalar.ts';
import {
  defineSqlConnection,
  readCa,
  type SessionZone,
  type SqlConnectionType,
  type SqlEngine,
} from '../sql-engines/engine.ts';
import {
  hostField,
  optionalSecret,
  optionalText,
  portField,
  tlsFields,
  usesTls,
} from './fields.ts';

const shared = z.strictObject({
  host: hostField,
  port: portField("By default Impala's 21050 or Hive's 10000; for HTTP, 28000 or 10001."),
  dialect: z.enum(['impala', 'hive', 'spark']),
  transport: z
    .enum(['nosasl', 'plain', 'http'])
    .optional()
    .meta({
      description:
        "`plain` is SASL PLAIN, for LDAP and for Hive's `NONE`. It is the default, but for an " +
        '`impala` connection with no password, which uses `nosasl`.',
    }),
  user: optionalText('The user to log in as. By default `headrace`.'),
  password: optionalSecret('For LDAP. Without TLS it travels in the clear.'),
  ...tlsFields,
  httpPath: z.string().default('cliservice').meta({ description: 'For the `http` transport.' }),
  properties: z.record(z.string(), scalarSchema).default({}).meta({
    description: "Settings for each session, such as Impala's `REQUEST_POOL`.",
  }),
});

type Config = z.infer<typeof shared>;

const PORTS = { impala: { binary: 21_050, http: 28_000 }, hive: { binary: 10_000, http: 10_001 } };

const ZONE_PROPERTIES = {
  impala: 'TIMEZONE',
  hive: 'hive.local.time.zone',
  spark: 'spark.sql.session.timeZone',
};

function hiveServer2(name: 'impala' | 'hive', description: string): SqlConnectionType<Config> {
  const dialect = shared.shape.dialect.default(name).meta({
    description: "Whose SQL the server speaks. `spark` is for Spark's Thrift Server.",
  });

  async function open(config: Config, signal: AbortSignal, zone?: SessionZone): Promise<SqlEngine> {
    const { openHiveServer2 } = await import('../sql-engines/hiveserver2/client.ts');
    const transport =
      config.transport ?? (name === 'impala' && !config.password ? 'nosasl' : 'plain');
    const endpoint = {
      host: config.host,
      port: Number(config.port) || PORTS[name][transport === 'http' ? 'http' : 'binary'],
      transport,
      httpPath: config.httpPath,
      user: config.user || 'headrace',
      // A server that checks no password still refuses an empty one.
      password: config.password || 'anonymous',
      tls: usesTls(config),
      ca: await readCa(config.ca),
    };
    const all = {
      ...(zone && { [ZONE_PROPERTIES[config.dialect]]: zone.name }),
      ...config.properties,
    };
    const properties = Object.entries(all).map(([key, it]) => [key, String(it)]);
    return openHiveServer2(endpoint, config.dialect, Object.fromEntries(properties), signal);
  }

  return defineSqlConnection({ name, description, config: shared.extend({ dialect }), open });
}

export const impalaConnection = hiveServer2('impala', 'Impala, through its HiveServer2 port.');
export const hiveConnection = hiveServer2('hive', "Hive's HiveServer2, or Spark's Thrift Server.");
