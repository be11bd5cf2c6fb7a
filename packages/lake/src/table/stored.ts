import { mkdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { PermanentError } from '@headrace/flow';
import { folderOf } from '../commit/pending.ts';
import { link, readIfThere } from '../disk.ts';
import { readDefinition } from './catalog.ts';
import {
  type FileId,
  keptPath,
  livePath,
  segmentsPath,
  stagedName,
  tableDir,
  tagsPath,
} from './layout.ts';
import { digestOf, tagsOf } from './loads.ts';
import type { DataFile, Definition, Segment } from './manifest.ts';

/** Either a later write has taken the file away, or the table is damaged. */
export class MissingFile extends PermanentError {}

/** Finds the files of one commit of a table, wherever they are on their way through its folder. */
export class StoredFiles {
  readonly dir: string;
  private readonly links = new Map<string, string>();
  private linkFolder: string | undefined;

  constructor(
    lakeDir: string,
    readonly name: string,
    /** The folder from which the commit's files are moved into place. */
    readonly staging: string,
    private readonly makeFolder?: () => string,
  ) {
    this.dir = tableDir(lakeDir, name);
  }

  static at(lakeDir: string, name: string, commit: string, makeFolder?: () => string): StoredFiles {
    const staging = join(folderOf({ lakeDir, id: commit }, 'committed'), name);
    return new StoredFiles(lakeDir, name, staging, makeFolder);
  }

  /**
   * A hard link to the file, below its partition's folders. DuckDB opens a file by its path more
   * than once, so it could not read the table's own while a writer moves them. It is synchronous,
   * which is faster and leaves a writer the least time to commit meanwhile.
   */
  link(file: FileId & { staged?: string | undefined }): string {
    const known = this.links.get(file.id);
    if (known) return known;
    this.linkFolder ??= this.makeFolder?.();
    const target = join(this.linkFolder ?? '', livePath({ ...file, name: undefined }));
    const staged = file.staged ?? join(this.staging, stagedName(file));
    const [live, kept] = [join(this.dir, livePath(file)), join(this.dir, keptPath(file))];
    mkdirSync(dirname(target), { recursive: true });
    // In the order in which a file moves, so that a move meanwhile hides nothing.
    if (![staged, live, kept].some((source) => link(source, target))) throw this.missing(live);
    this.links.set(file.id, target);
    return target;
  }

  /** One of the table's own files, by its path in the table's folder. */
  read(path: string): Buffer {
    const found =
      readIfThere(join(this.staging, basename(path))) ?? readIfThere(join(this.dir, path));
    if (!found) throw this.missing(join(this.dir, path));
    return found;
  }

  segmentsOf(file: DataFile): Segment[] {
    return file.segments ?? JSON.parse(this.read(segmentsPath(file)).toString());
  }

  /** Whether the file may have a load with one of these tags. */
  mayHold(file: DataFile, tags: string[]): boolean {
    if (file.segments) {
      return file.segments.some(({ load }) => load && tagsOf(load).some((it) => tags.includes(it)));
    }
    const digests = this.read(tagsPath(file));
    return tags.some((tag) => digests.includes(digestOf(tag)));
  }

  private missing(path: string): MissingFile {
    return new MissingFile(
      `table "${this.name}" has lost its file ${path}. Put the file back, or write those rows ` +
        'again with "mode: replace" or "mode: replace-partitions".',
    );
  }
}

/**
 * Calls `read` with these tables as they all were at one moment. It starts again if a later write
 * takes a file away meanwhile.
 */
export async function atOneMoment<T>(
  lakeDir: string,
  names: string[],
  read: (definitions: Map<string, Definition | undefined>) => T | Promise<T>,
): Promise<T> {
  for (;;) {
    const seen = new Map(names.map((name) => [name, readDefinition(lakeDir, name)]));
    const isCurrent = (name: string): boolean =>
      readDefinition(lakeDir, name)?.commit === seen.get(name)?.commit;
    // If none has changed since it was read, all were current when the last was read.
    if (!names.slice(0, -1).every(isCurrent)) continue;
    try {
      return await read(seen);
    } catch (error) {
      if (!(error instanceof MissingFile) || names.every(isCurrent)) throw error;
    }
  }
}
