import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Session } from '../duckdb/session.ts';
import { expired, type Retention } from '../history/expire.ts';
import { Log, pageOf } from '../history/log.ts';
import { shapeOf, type TableState } from '../history/rewind.ts';
import { type Cause, costOf, earlierVersion, sizeOf, type Version } from '../history/version.ts';
import { readDefinition } from '../table/catalog.ts';
import type { Footer } from '../table/footer.ts';
import { describeFiles, finishFormat1, listFiles } from '../table/format-1.ts';
import { livePath, logPath, MANIFEST_FILE, type TableShape } from '../table/layout.ts';
import { type DataFile, FORMAT_VERSION, isManifest, type Manifest } from '../table/manifest.ts';
import { scanSnapshot } from '../table/scan.ts';
import { Draft } from '../write/draft.ts';
import { StagedFiles } from '../write/staged.ts';
import { movesOfFiles } from './file-moves.ts';
import type { TableMoves } from './moves.ts';
import { folderOf, type Write } from './pending.ts';

/** One table's part in a write: the versions that it gets, and the history that it loses. */
export class TableChange implements TableState {
  readonly log: Log;
  private readonly versions: Version[] = [];
  /** Every file that the table has had during this write. */
  private readonly seen = new Set<DataFile>();
  private isConverted = false;

  private constructor(
    readonly session: Session,
    readonly stored: StagedFiles,
    readonly manifest: Manifest,
  ) {
    this.log = new Log(stored, manifest);
    this.setFiles(manifest.files);
  }

  static async open(session: Session, write: Write, name: string): Promise<TableChange> {
    const stored = new StagedFiles(session, name, join(folderOf(write, 'staging'), name));
    const last = readDefinition(session.lakeDir, name);
    const commit = write.id;
    if (last && isManifest(last)) return new TableChange(session, stored, { ...last, commit });

    await finishFormat1(stored.dir);
    const { columns = [], partitionBy = [], updatedAt = '' } = last ?? {};
    const table = new TableChange(session, stored, {
      ...{ version: FORMAT_VERSION, columns, partitionBy, commit, updatedAt },
      ...{ dropped: last ? undefined : true, oldest: 0, newest: 0, historyBytes: 0, files: [] },
    });
    if (last) await table.convert();
    return table;
  }

  get shape(): TableShape | undefined {
    return shapeOf(this.manifest);
  }

  scan(): string | undefined {
    const paths = this.manifest.files.map((file) => this.stored.link(file));
    return this.shape && scanSnapshot({ table: this.shape, paths });
  }

  /** Begins the next version. */
  draft(shape: TableShape, footer?: Footer): Draft {
    const { newest, files } = this.manifest;
    return new Draft(this.stored, newest + 1, files, this.shape ?? shape, shape, footer);
  }

  /** Makes a draft the current version. */
  async record(draft: Draft, cause: Cause, { drops = false } = {}): Promise<Version> {
    if (!drops) await draft.tidy();
    const files = drops ? [] : draft.files();
    const isSameShape = isDeepStrictEqual(this.shape, drops ? undefined : draft.shape);
    const version: Version = {
      ...{ number: draft.number, at: new Date().toISOString(), ...cause, ...sizeOf(files) },
      ...(drops && { rows: null }),
      ...{ partitions: [...draft.touched], ...draft.difference },
      ...(!isSameShape && { shapeBefore: this.shape ?? null }),
    };
    Object.assign(this.manifest, draft.shape, { dropped: drops || undefined });
    this.manifest.historyBytes += costOf(version);
    this.add(version, files);
    return version;
  }

  /** Stages the manifest and the log. Gives nothing if the table stays as it is. */
  async seal(retention: Retention): Promise<TableMoves | undefined> {
    const { manifest, log, stored } = this;
    const gone = [...expired(manifest, log, retention)];
    if (gone.length === 0 && this.versions.length === (this.isConverted ? 1 : 0)) return undefined;
    const firstPage = pageOf(manifest.oldest);
    manifest.oldest += gone.length;
    for (const version of gone) manifest.historyBytes -= costOf(version);

    const moves = movesOfFiles(stored, {
      seen: [...this.seen],
      live: manifest.files,
      kept: this.versions.filter((it) => it.number > manifest.oldest).flatMap((it) => it.kept),
      expired: gone.flatMap((it) => it.kept),
      isConverted: this.isConverted,
    });
    const lastPage = pageOf(manifest.oldest);
    for (let page = firstPage; page < lastPage; page++) moves.deleted.push(logPath(page));
    const pages = new Set(this.versions.map(({ number }) => pageOf(number)));
    const contents = new Map<string, unknown>(
      [...pages].filter((it) => it >= lastPage).map((page) => [logPath(page), log.page(page)]),
    );
    for (const [path, value] of contents.set(MANIFEST_FILE, manifest)) {
      await stored.write(path, JSON.stringify(value));
      moves.placed.push([basename(path), path]);
    }
    return moves;
  }

  /** Takes a table of format 1 as it is for version 1. It commits with the write, or not at all. */
  private async convert(): Promise<void> {
    const { session, stored, manifest } = this;
    const found = listFiles(stored.dir, manifest.partitionBy);
    const paths = found.map((file) => join(stored.dir, livePath(file)));
    const files: DataFile[] = [];
    for (const file of await describeFiles(session, found, paths)) {
      files.push(await stored.describe(file, file.segments ?? []));
    }
    this.isConverted = true;
    manifest.oldest = 1;
    this.add(earlierVersion(manifest.updatedAt, files), files);
  }

  private add(version: Version, files: DataFile[]): void {
    this.log.add(version);
    this.versions.push(version);
    Object.assign(this.manifest, { newest: version.number, updatedAt: version.at });
    this.setFiles(files);
  }

  private setFiles(files: DataFile[]): void {
    this.manifest.files = files;
    for (const file of files) this.seen.add(file);
  }
}
