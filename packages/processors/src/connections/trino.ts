import { z } from 'zod';
import { authSchema } from '../http/auth.ts';
import { scalarSchema } from '../scalar.ts';
import { defineSqlConnection } from '../sql-engines/engine.ts';
import { openTrino } from '../sql-engines/trino.ts';
import { caField, isWebAddress, optionalText } from './fields.ts';

const config = z.strictObject({
  url: z
    .string()
    .refine(isWebAddress, 'expected an address like http://host:8080')
    .meta({ title: 'URL', description: "The coordinator's address." }),
  catalog: optionalText('Where names without a catalog are. ImpalaDDL needs a Hive catalog here.'),
  schema: optionalText('Where names without a schema are.'),
  user: optionalText('The user to act as. By default the one who logs in, or `headrace`.'),
  auth: authSchema.optional(),
  ca: caField,
  properties: z
    .record(z.string(), scalarSchema)
    .default({})
    .meta({ description: 'Session properties, such as `query_max_run_time`.' }),
});

export type TrinoConfig = z.infer<typeof config>;

export const trinoConnection = defineSqlConnection({
  name: 'trino',
  description: 'A Trino coordinator.',
  config,
  open: openTrino,
});
