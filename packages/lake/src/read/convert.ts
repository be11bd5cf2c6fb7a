import { type FileRef, PermanentError, type RowsData } from '@headrace/flow';
import { DuckDbError } from '../duckdb/errors.ts';
import { writeRows } from '../duckdb/parquet.ts';
import type { Session } from '../duckdb/session.ts';
import { quoteName } from '../duckdb/sql-text.ts';
import { castField, castInferred } from './cast.ts';
import { csvSources } from './csv.ts';
import { type DeclaredColumn, matchFields, resolveDeclared } from './declared.ts';
import { type Detected, detect, type FileFormat } from './detect.ts';
import { fieldsOf, inferTypes } from './infer.ts';
import { jsonSources, withoutByteOrderMark } from './json.ts';
import { asTheyAre, parquetSources } from './parquet.ts';
import { groupRuns, type Source } from './source.ts';

export interface ReadOptions {
  format?: FileFormat | undefined;
  delimiter?: string | undefined;
  /** For JSON: the dotted path to the records. */
  records?: string | undefined;
  /** Without them, every column is kept and its type is inferred. */
  columns?: DeclaredColumn[] | undefined;
}

/** Reads files of any supported formats, in order. Rows that need converting go to `path`. */
export async function convertFiles(
  session: Session,
  files: FileRef[],
  options: ReadOptions,
  path: string,
): Promise<RowsData> {
  const declared = options.columns && (await resolveDeclared(session, options.columns));
  const detected: Detected[] = [];
  for (const file of files) {
    detected.push(await withoutByteOrderMark(session, await detect(file, options.format)));
  }
  try {
    const sources = await openSources(session, detected, options);
    const ready = await asTheyAre(session, sources, declared);
    if (ready) return ready;
    const selects = declared
      ? sources.map((source) => selectDeclared(source, declared))
      : await selectInferred(session, sources);
    if (selects.length) return await writeRows(session, selects.join(' union all by name '), path);
    const columns = (declared ?? []).map(({ name, type }) => ({ name, type }));
    return { kind: 'rows', files: [], columns, rows: 0 };
  } catch (error) {
    throw explainReadError(error, detected);
  }
}

async function openSources(
  session: Session,
  detected: Detected[],
  { delimiter, records }: ReadOptions,
): Promise<Source[]> {
  const sources: Source[] = [];
  for (const run of groupRuns(detected, ({ format }) => format)) {
    const { format } = run[0];
    const files = run.map(({ file }) => file);
    if (format === 'csv') sources.push(...csvSources(run, delimiter));
    if (format === 'json') sources.push(...(await jsonSources(session, run, records)));
    if (format === 'parquet') sources.push(...(await parquetSources(session, files)));
  }
  return sources.filter((source) => source.files.length > 0);
}

function selectDeclared(source: Source, columns: DeclaredColumn[]): string {
  const list = columns.map((column) => {
    const values = matchFields(source, column).map((field) => castField(field, column));
    const value = values.length > 1 ? `coalesce(${values.join()})` : (values[0] ?? 'null');
    return `(${value})::${column.type} as ${quoteName(column.name)}`;
  });
  return `select ${list.join(', ')} from ${source.scan}`;
}

async function selectInferred(session: Session, sources: Source[]): Promise<string[]> {
  const types = await inferTypes(session, sources);
  return sources.flatMap((source) => {
    const taken = new Set<string>();
    const list = fieldsOf(source).map((field) => {
      const type = field.kind === 'typed' ? field.type : types.get(field.name.toLowerCase());
      let name = field.name || 'column';
      for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${field.name}_${count}`;
      taken.add(name.toLowerCase());
      return `${castInferred(field, type ?? 'VARCHAR')} as ${quoteName(name)}`;
    });
    return list.length ? [`select ${list.join(', ')} from ${source.scan}`] : [];
  });
}

/** Keeps DuckDB's account of what is wrong, and drops its advice about options that we set. */
function explainReadError(error: unknown, detected: Detected[]): unknown {
  if (!(error instanceof DuckDbError) || error.isTransient) return error;
  const [cause = ''] = error.message.split(/Possible (?:fixes|Solution)|\n\s*file = |\s+Try /i);
  const csv = detected.find(({ file }) => error.message.includes(`file = ${file.path}\n`));
  const message = detected.reduce(
    (text, { file }) => text.replaceAll(file.path, () => file.name),
    cause
      .trim()
      .replace(/(Original Line: .{120}).+/, '$1…')
      .replace(/\s*\n\s*/g, '; '),
  );
  return new PermanentError(csv ? `"${csv.file.name}": ${message}` : message);
}
