import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Column, RowsData } from '@headrace/flow';
import { quoteName, quoteText, type Session, writeRows } from '@headrace/lake';
import type { SqlResult } from './engine.ts';

/** Writes a result as typed Parquet. It goes by way of a file, so memory holds little of it. */
export async function saveResult(
  session: Session,
  { columns, batches }: SqlResult,
  path: string,
): Promise<RowsData> {
  const spool = join(session.makeFolder(), 'rows.jsonl');
  async function* lines(): AsyncGenerator<string> {
    for await (const batch of batches) {
      const rows = batch.map((row) => row.map((cell) => (cell === null ? null : String(cell))));
      yield rows.map((cells) => `${JSON.stringify({ cells })}\n`).join('');
    }
  }
  await pipeline(lines, createWriteStream(spool));
  if (columns.length === 0) return { kind: 'rows', files: [], columns, rows: 0 };
  const fields = withUniqueNames(columns).map(({ name, type }, index) => {
    const cell = `cells[${index + 1}]`;
    return `${type === 'BLOB' ? `from_base64(${cell})` : `${cell}::${type}`} as ${quoteName(name)}`;
  });
  const options = "format = 'newline_delimited', hive_partitioning = false";
  const scan = `read_json(${quoteText(spool)}, ${options}, columns = { cells: 'VARCHAR[]' })`;
  return writeRows(session, `select ${fields.join(', ')} from ${scan}`, path);
}

/** A join may give two columns one name. The second becomes `name_2`. */
function withUniqueNames(columns: Column[]): Column[] {
  const taken = new Set<string>();
  return columns.map(({ name, type }) => {
    let unique = name || 'column';
    for (let count = 2; taken.has(unique.toLowerCase()); count++) unique = `${name}_${count}`;
    taken.add(unique.toLowerCase());
    return { name: unique, type };
  });
}
