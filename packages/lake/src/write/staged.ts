import { randomUUID } from 'node:crypto';
import { copyFile, rename, stat, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { PermanentError } from '@headrace/flow';
import { link } from '../disk.ts';
import type { Session } from '../duckdb/session.ts';
import { nameList, quoteText } from '../duckdb/sql-text.ts';
import { copyOptions, type Footer } from '../table/footer.ts';
import {
  type FileId,
  segmentsPath,
  stagedName,
  type TableShape,
  tagsPath,
} from '../table/layout.ts';
import { digestOf, tagsOf } from '../table/loads.ts';
import type { DataFile, Segment } from '../table/manifest.ts';
import { StoredFiles } from '../table/stored.ts';

const MOST_SEGMENTS_IN_MANIFEST = 8;

/** Where a new file's rows come from. */
export type Contents =
  | { scan: string; shape: TableShape; footer: Footer | undefined }
  /** A scratch file, which is taken over. */
  | { scratch: string }
  /** A file of the table's history, which is shared. */
  | { shared: DataFile };

/** A table's files during a write: those that it has, and those that the write adds. */
export class StagedFiles extends StoredFiles {
  private readonly added = new Set<string>();

  constructor(
    readonly session: Session,
    name: string,
    staging: string,
  ) {
    super(session.lakeDir, name, staging, () => session.makeFolder());
  }

  isStaged({ id }: FileId): boolean {
    return this.added.has(id);
  }

  /** The file's name begins with `version`, the number of the version that makes it. */
  async add(
    version: number,
    partition: string,
    segments: Segment[],
    contents: Contents,
  ): Promise<DataFile> {
    const id = `${String(version).padStart(6, '0')}-${randomUUID().slice(-12)}`;
    const path = join(this.staging, stagedName({ id, partition }));
    const rows = segments.reduce((sum, segment) => sum + segment.rows, 0);
    if ('shared' in contents) {
      link(this.link(contents.shared), path);
    } else if ('scratch' in contents) {
      // The lake may be mounted from another disk than the scratch folder.
      await rename(contents.scratch, path).catch(() => copyFile(contents.scratch, path));
    } else {
      const { columns, partitionBy } = contents.shape;
      const names = columns.map(({ name }) => name).filter((it) => !partitionBy.includes(it));
      const written = await this.session.run(`
        copy (select ${nameList(names)} from ${contents.scan})
        to ${quoteText(path)} (${copyOptions(columns, contents.footer)})`);
      if (written !== rows) {
        throw new PermanentError(
          `a file in ${join(this.dir, partition)} has been changed by something else: it gives ` +
            `${written} rows in place of ${rows}. Put the file back, or replace the table.`,
        );
      }
    }
    this.added.add(id);
    return this.describe({ id, partition, rows, bytes: (await stat(path)).size }, segments);
  }

  /** Gives the file's entry in the manifest, and stages its segments if they do not fit there. */
  async describe(file: DataFile, segments: Segment[]): Promise<DataFile> {
    if (segments.length <= MOST_SEGMENTS_IN_MANIFEST) return { ...file, segments };
    const tags = new Set(segments.flatMap(({ load }) => (load ? tagsOf(load) : [])));
    await this.write(segmentsPath(file), JSON.stringify(segments));
    await this.write(tagsPath(file), Buffer.concat([...tags].map(digestOf)));
    return { ...file, segments: undefined };
  }

  /** Stages one of the table's own files, by the path that it will have in the table's folder. */
  write(path: string, contents: string | Buffer): Promise<void> {
    return writeFile(join(this.staging, basename(path)), contents);
  }
}
