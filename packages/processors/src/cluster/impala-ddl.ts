import { type Column, connectionField, SettingError } from '@headrace/flow';
import { findColumn } from '@headrace/lake';
import { z } from 'zod';
import { hdfsConnection } from '../connections/hdfs.ts';
import { hiveConnection, impalaConnection } from '../connections/hiveserver2.ts';
import { s3Connection } from '../connections/s3.ts';
import { trinoConnection } from '../connections/trino.ts';
import { rowsInput } from '../lake-settings.ts';
import { defineProcessor, type RunContext } from '../processor.ts';
import { type Dataset, datasetOfFiles, datasetOfRows } from '../sql-engines/ddl/dataset.ts';
import { assertReadable, describeExisting } from '../sql-engines/ddl/existing.ts';
import * as ddl from '../sql-engines/ddl/statements.ts';
import { engineType } from '../sql-engines/ddl/types.ts';
import { allRows, FILE_DIALECTS, type FileDialect, type SqlEngine } from '../sql-engines/engine.ts';
import { openSqlEngine, sqlConnectionField } from '../sql-engines/run-script.ts';
import { openHdfs } from '../stores/hdfs-store.ts';
import { absolute } from '../stores/put-files.ts';
import { openS3 } from '../stores/s3-store.ts';
import type { Store } from '../stores/store.ts';

const ENGINES = [impalaConnection, hiveConnection, trinoConnection];

const settings = z.strictObject({
  connection: sqlConnectionField(ENGINES).meta({ description: 'Where to declare the table.' }),
  table: z
    .string()
    .regex(/^\w+\.\w+$/, 'expected database.table, in letters, digits and "_"')
    .meta({ description: 'Its name, as `database.table`.' }),
  location: z.string().min(1, 'must not be empty').meta({
    description: "The table's folder: a path in `storage`, or else an address, as `hdfs://…`.",
  }),
  storage: connectionField(hdfsConnection.name, s3Connection.name).optional().meta({
    description: 'Where the files are. A node with no input reads its columns from their footers.',
  }),
  partitionBy: z.array(z.string().min(1)).default([]).meta({
    description: "The input's columns that are `key=value` folders. With no input they are found.",
    widget: 'columns',
  }),
  statistics: z.boolean().default(false).meta({
    description: "Computes statistics for the engine's planner, which reads the whole table.",
  }),
  createDatabase: z.boolean().default(true).meta({
    description: 'Turn it off for a user who may not create databases.',
    advanced: true,
  }),
  matchByName: z.boolean().default(false).meta({
    description: "Allows files with columns in another order, if Impala's queries match by name.",
    advanced: true,
  }),
});

type Settings = z.infer<typeof settings>;

export const impalaDdl = defineProcessor({
  name: 'ImpalaDDL',
  description:
    'Keeps an external table in Impala, Hive, Spark or Trino in step with Parquet files.',
  category: 'Cluster',
  aliases: ['Hive', 'Trino', 'UpdateHiveTable', 'External table'],
  settings,
  example: { connection: 'impala', table: 'shop.sales', storage: 'hdfs', location: '/shop/sales' },
  input: { kind: 'rows', min: 0, many: false },
  outputs: {},
  hasSideEffects: () => true,
  summary: ({ table }) => table,

  async columns({ settings, inputs: [input] }) {
    assertSource(settings, input !== undefined);
    if (input?.columns) datasetOfRows(input.columns, settings.partitionBy);
    return {};
  },

  statements({ settings, inputs: [input] }, peek) {
    const { connection, storage, location, partitionBy } = settings;
    const named = peek(connection, 'dialect') || peek(connection, 'type');
    const dialect = FILE_DIALECTS.find((it) => it === named);
    if (!dialect) throw new SettingError(['connection'], `"${named}" is not a SQL dialect`);
    const bucket = storage && peek(storage, 'bucket');
    const root = bucket ? `s3a://${bucket}` : storage && (peek(storage, 'fileSystem') || 'hdfs://');
    const uri = root ? root.replace(/(?<=\w)\/$/, '') + absolute(location) : location;
    if (input?.columns) {
      const table = tableOf(settings, dialect, uri, datasetOfRows(input.columns, partitionBy));
      return [...creation(table, settings), ...upkeep(table, settings)];
    }
    const unknown = (name: string): Column[] => [{ name, type: 'VARCHAR' }];
    const dataset = { columns: unknown('columns'), partitions: unknown('keys') };
    const table = tableOf(settings, dialect, uri, dataset);
    const source = input ? "the input's columns" : "the columns in the files' footers";
    return [...creation(table, settings), ...upkeep(table, settings)].map((it) =>
      it
        .replace(/[`"]columns[`"] \w+/, `/* ${source} */`)
        .replace(/[`"']keys[`"']( STRING| VARCHAR)?/g, '/* the partition keys, if any */'),
    );
  },

  async run(context) {
    context.signal.throwIfAborted();
    const { dataset, location } = await findDataset(context);
    const engine = await openSqlEngine(context, context.settings.connection, ENGINES);
    const table = tableOf(context.settings, engine.dialect as FileDialect, location, dataset);
    const added = await bringInStep(context, engine, table, dataset).finally(engine.close);
    return { result: { location, addedColumns: added.map(({ name }) => name) } };
  },
});

function assertSource({ storage, location }: Settings, hasInput: boolean): void {
  if (!storage && !hasInput) {
    const advice = 'Give this node rows in "from", or set "storage" to read the files\' footers';
    throw new SettingError(['storage'], `the table's columns are unknown. ${advice}`);
  }
  if (storage && /^\w+:\/\//.test(location)) {
    throw new SettingError(['location'], 'expected a path, as "storage" names the server');
  }
}

function tableOf(
  { table }: Settings,
  dialect: FileDialect,
  location: string,
  { columns, partitions }: Omit<Dataset, 'layouts'>,
): ddl.ExternalTable {
  const [database = '', name = ''] = table.split('.');
  return { dialect, database, name, location, columns, partitions };
}

function creation(table: ddl.ExternalTable, { createDatabase }: Settings): string[] {
  return [...(createDatabase ? [ddl.createDatabase(table)] : []), ddl.createTable(table)];
}

function upkeep(table: ddl.ExternalTable, { statistics, matchByName }: Settings): string[] {
  return [...ddl.refresh(table), ...(statistics ? ddl.computeStatistics(table, matchByName) : [])];
}

async function openStore(context: RunContext<Settings>, name: string): Promise<Store> {
  const { name: type } = context.connectionType([hdfsConnection, s3Connection], name);
  return type === s3Connection.name
    ? openS3(await context.connection(s3Connection, name), context.signal)
    : openHdfs(await context.connection(hdfsConnection, name), context.signal);
}

async function findDataset(
  context: RunContext<Settings>,
): Promise<{ dataset: Dataset; location: string }> {
  const { settings, inputs } = context;
  assertSource(settings, inputs.length > 0);
  const store = settings.storage ? await openStore(context, settings.storage) : undefined;
  try {
    const folder = absolute(settings.location);
    const dataset =
      store && inputs.length === 0
        ? await datasetOfFiles(store, folder)
        : datasetOfRows(rowsInput(inputs[0]).data.columns, settings.partitionBy);
    return { dataset, location: store?.uri(folder) ?? settings.location };
  } finally {
    await store?.close();
  }
}

/** Gives the columns that it added. */
async function bringInStep(
  { settings, log, assertCurrent, exclusive }: RunContext<Settings>,
  engine: SqlEngine,
  table: ddl.ExternalTable,
  { layouts }: Dataset,
): Promise<Column[]> {
  const { dialect } = table;
  const rules = { dialect, matchByName: settings.matchByName };
  const declare = (it: Column): Column => ({ name: it.name, type: engineType(it, dialect) });
  async function run(statements: string[]): Promise<void> {
    for (const statement of statements) {
      await assertCurrent();
      log.info(statement);
      await allRows(engine, statement);
    }
  }

  // Two sessions that create one thing at once can both find it missing, and one then fails.
  const added = await exclusive(`ddl:${settings.connection}:${table.database}`, async () => {
    assertReadable(table.columns.map(declare), layouts, rules);
    await run(creation(table, settings));
    const existing = await describeExisting(engine, table);
    const fresh = table.columns.filter(({ name }) => !findColumn(existing, name));
    assertReadable([...existing, ...fresh.map(declare)], layouts, rules);
    await run(ddl.addColumns(table, fresh));
    return fresh;
  });
  await run(upkeep(table, settings));
  return added;
}
