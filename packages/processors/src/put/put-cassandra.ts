import { type Column, connectionField, SettingError } from '@headrace/flow';
import { assertKeys, linesOf, quoteName, quoteText, scanRows } from '@headrace/lake';
import { z } from 'zod';
import { cassandraConnection } from '../connections/cassandra.ts';
import { withCassandra } from '../databases/cassandra.ts';
import { isNested, typeOn } from '../databases/column-types.ts';
import { keyNames, rowsInput } from '../lake-settings.ts';
import { defineProcessor } from '../processor.ts';

const IN_FLIGHT = 64;

export const putCassandra = defineProcessor({
  name: 'PutCassandra',
  description: 'Writes rows to a Cassandra table. A row replaces the one with its key.',
  category: 'Put',
  aliases: ['PutCassandraRecord'],
  input: { kind: 'rows', min: 1, many: false },
  outputs: {},
  settings: z.strictObject({
    connection: connectionField(cassandraConnection.name).meta({
      description: 'The Cassandra cluster to write to.',
    }),
    table: z
      .string()
      .regex(/^\w+\.\w+$/, 'expected keyspace.table')
      .meta({ description: 'As `keyspace.table`. The keyspace must exist.' }),
    keys: z.array(z.string().min(1)).default([]).meta({
      description: 'To create the table if there is none: its partition key, then clustering keys.',
      widget: 'columns',
    }),
  }),
  example: { connection: 'cassandra', table: 'shop.totals', keys: ['shop', 'day'] },
  hasSideEffects: () => true,
  summary: ({ table }) => table,

  async columns({ settings, inputs: [input] }) {
    if (input?.columns) keyNames(settings.keys, input.columns);
    return {};
  },

  async run(context) {
    const { settings, inputs, lake, signal, log } = context;
    const { data } = rowsInput(inputs[0]);
    const keys = keyNames(settings.keys, data.columns);
    const [keyspace = '', name = ''] = settings.table.split('.');
    const target = `${quoteName(keyspace)}.${quoteName(name)}`;
    const config = await context.connection(cassandraConnection, settings.connection);

    await withCassandra(config, signal, async (client) => {
      await context.assertCurrent();
      if (keys.length > 0 && !(await client.metadata.getTable(keyspace, name))) {
        const columns = data.columns.map(
          (it) => `${quoteName(it.name)} ${typeOn('cassandra', it)}`,
        );
        const key = `primary key (${keys.map(quoteName)})`;
        await client.execute(`create table if not exists ${target} (${columns}, ${key})`);
        log.info(`Created ${settings.table}`);
      }
      const table = await client.metadata.getTable(keyspace, name);
      if (!table) {
        throw new SettingError(['table'], `no table "${settings.table}". Set "keys" to create it.`);
      }
      const primary = [...table.partitionKeys, ...table.clusteringKeys].map((it) => it.name);
      const members = data.columns.map((column) => {
        const isText = table.columnsByName[column.name]?.type.code === TEXT;
        return `${quoteText(quoteName(column.name))}, ${asJsonMember(column, isText)}`;
      });
      // Columns that the input lacks keep their values.
      const insert = `insert into ${target} json ? default unset`;
      await lake.withSession(signal, async (session) => {
        await assertKeys(session, scanRows(data), keyNames(primary, data.columns));
        const rows = `select json_object(${members}) from ${scanRows(data)}`;
        for await (const lines of linesOf(session, rows)) {
          await context.assertCurrent();
          const queue = lines.values();
          const drain = async (): Promise<void> => {
            for (const line of queue) await client.execute(insert, [line], { prepare: true });
          };
          await Promise.all(Array.from({ length: IN_FLIGHT }, drain));
        }
      });
    });
    return { rows: data.rows };
  },
});

/** The protocol's code for the type. */
const TEXT = 0x0a;

function asJsonMember({ name, type }: Column, isText: boolean): string {
  const value = quoteName(name);
  if (isText) return `${isNested(type) ? `to_json(${value})` : value}::varchar`;
  // As text, a time would be read in the zone of whichever node took it.
  if (/^TIMESTAMP/.test(type)) return `epoch_ms(${value})`;
  if (type === 'BLOB') return `'0x' || hex(${value})`;
  return /^DECIMAL/.test(type) ? `${value}::varchar` : value;
}
