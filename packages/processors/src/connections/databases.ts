import { z } from 'zod';
import type { Database } from '../databases/database.ts';
import { defineSqlConnection, type SqlConnectionType } from '../sql-engines/engine.ts';
import { hostField, optionalSecret, portField, tlsFields } from './fields.ts';

const config = z.strictObject({
  host: hostField,
  port: portField("By default Postgres's 5432 or MySQL's 3306."),
  database: z.string().min(1).meta({ description: 'The database.' }),
  user: z.string().min(1).meta({ description: 'The user to log in as.' }),
  password: optionalSecret("The user's password."),
  ...tlsFields,
});

export type DatabaseConfig = z.infer<typeof config>;

export const databaseConnectionTypes: SqlConnectionType<unknown, Database>[] = [
  defineSqlConnection({
    name: 'postgres',
    description: 'A PostgreSQL database.',
    config,
    open: async (...args) => (await import('../databases/postgres.ts')).openPostgres(...args),
  }),
  defineSqlConnection({
    name: 'mysql',
    description: 'A MySQL or MariaDB database.',
    config,
    open: async (...args) => (await import('../databases/mysql.ts')).openMySql(...args),
  }),
];
