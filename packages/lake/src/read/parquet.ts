import type { FileRef } from '@headrace/flow';
import type { Session } from '../duckdb/session.ts';
import { pathList, quoteName, scanParquet } from '../duckdb/sql-text.ts';
import { type Field, groupRuns, SCAN_OPTIONS, type Source } from './source.ts';

export async function parquetSources(session: Session, files: FileRef[]): Promise<Source[]> {
  const described: Source['files'] = [];
  for (const file of files) {
    const columns = await session.describe(`from ${scanParquet([file.path])}`);
    const fields = columns.map(({ name, type }): Field => {
      return { name, type, value: `source.${quoteName(name)}`, kind: 'typed' };
    });
    described.push({ file, fields });
  }
  return groupRuns(described, ({ fields }) => JSON.stringify(fields)).map((run) => ({
    scan: `read_parquet(${pathList(run.map(({ file }) => file.path))}, ${SCAN_OPTIONS}) as source`,
    files: run,
  }));
}
