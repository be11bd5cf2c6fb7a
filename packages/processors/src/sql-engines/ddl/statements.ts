import type { Column } from '@headrace/flow';
import type { FileDialect } from '../engine.ts';
import { quoteIdentifier, quoteString } from '../sql-text.ts';
import { engineType } from './types.ts';

export interface ExternalTable {
  dialect: FileDialect;
  database: string;
  name: string;
  location: string;
  /** Those in the files, in order, with DuckDB's type names. */
  columns: Column[];
  partitions: Column[];
}

export function tableName({ database, name, dialect }: ExternalTable): string {
  return `${quoteIdentifier(database, dialect)}.${quoteIdentifier(name, dialect)}`;
}

function definitions(columns: Column[], dialect: FileDialect): string[] {
  return columns.map((it) => `${quoteIdentifier(it.name, dialect)} ${engineType(it, dialect)}`);
}

function partitionNames({ partitions, dialect }: ExternalTable): string {
  return partitions.map(({ name }) => quoteIdentifier(name, dialect)).join(', ');
}

export function createDatabase({ database, dialect }: ExternalTable): string {
  const kind = dialect === 'trino' ? 'SCHEMA' : 'DATABASE';
  return `CREATE ${kind} IF NOT EXISTS ${quoteIdentifier(database, dialect)}`;
}

export function createTable(table: ExternalTable): string {
  const { dialect, columns, partitions } = table;
  const location = quoteString(table.location, dialect);
  const head = (kind: string, listed: Column[]): string => {
    const list = definitions(listed, dialect).join(',\n  ');
    return `CREATE ${kind} IF NOT EXISTS ${tableName(table)} (\n  ${list}\n)`;
  };
  const ifPartitioned = (text: string): string[] => (partitions.length > 0 ? [text] : []);
  if (dialect === 'trino') {
    const keys = partitions.map(({ name }) => quoteString(name.toLowerCase(), dialect));
    const properties = [
      "format = 'PARQUET'",
      `external_location = ${location}`,
      ...ifPartitioned(`partitioned_by = ARRAY[${keys.join(', ')}]`),
    ];
    const tail = `WITH (\n  ${properties.join(',\n  ')}\n)`;
    return `${head('TABLE', [...columns, ...partitions])}\n${tail}`;
  }
  const lines =
    dialect === 'spark'
      ? [
          head('TABLE', [...columns, ...partitions]),
          'USING PARQUET',
          ...ifPartitioned(`PARTITIONED BY (${partitionNames(table)})`),
        ]
      : [
          head('EXTERNAL TABLE', columns),
          ...ifPartitioned(`PARTITIONED BY (${definitions(partitions, dialect).join(', ')})`),
          'STORED AS PARQUET',
        ];
  return [...lines, `LOCATION ${location}`].join('\n');
}

export function addColumns(table: ExternalTable, columns: Column[]): string[] {
  const { dialect, partitions } = table;
  const alter = `ALTER TABLE ${tableName(table)}`;
  const added = definitions(columns, dialect);
  if (dialect === 'trino') return added.map((it) => `${alter} ADD COLUMN ${it}`);
  // Without it, Hive's existing partitions would keep their old columns.
  const cascade = dialect === 'hive' && partitions.length > 0 ? ' CASCADE' : '';
  return added.length > 0 ? [`${alter} ADD COLUMNS (${added.join(', ')})${cascade}`] : [];
}

/** Makes the engine see new partitions and changed files. */
export function refresh(table: ExternalTable): string[] {
  const { dialect } = table;
  const name = tableName(table);
  const names = [table.database, table.name].map((it) => quoteString(it.toLowerCase(), dialect));
  const recover = {
    impala: `ALTER TABLE ${name} RECOVER PARTITIONS`,
    spark: `ALTER TABLE ${name} RECOVER PARTITIONS`,
    hive: `MSCK REPAIR TABLE ${name}`,
    trino: `CALL system.sync_partition_metadata(${names.join(', ')}, 'ADD')`,
  }[dialect];
  const reload = {
    impala: [`REFRESH ${name}`],
    spark: [`REFRESH TABLE ${name}`],
    hive: [],
    trino: [],
  };
  return [...(table.partitions.length > 0 ? [recover] : []), ...reload[dialect]];
}

export function computeStatistics(table: ExternalTable, matchByName: boolean): string[] {
  const name = tableName(table);
  if (table.dialect === 'trino') return [`ANALYZE ${name}`];
  if (table.dialect === 'impala') {
    // Never INCREMENTAL, which passes over a partition that a repeated run has rewritten.
    const option = matchByName ? ['SET PARQUET_FALLBACK_SCHEMA_RESOLUTION=name'] : [];
    return [...option, `COMPUTE STATS ${name}`];
  }
  const isByPartition = table.dialect === 'hive' && table.partitions.length > 0;
  const scope = isByPartition ? ` PARTITION (${partitionNames(table)})` : '';
  return [`ANALYZE TABLE ${name}${scope} COMPUTE STATISTICS`];
}
