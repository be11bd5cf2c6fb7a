import { existsSync } from 'node:fs';
import { copyFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Session } from '../duckdb/session.ts';
import { nameList, quoteText } from '../duckdb/sql-text.ts';
import { type Changes, stagedFile, type Write } from './commit.ts';
import { copyOptions, type Footer, readFooters } from './footer.ts';
import { DATA_FILE, listPartitions, type TableShape } from './layout.ts';
import { conform } from './shape.ts';
import { scanSnapshot } from './snapshot.ts';
import type { Piece } from './split.ts';

/** A write in progress, under the table's lock: what the table holds, and what is to change. */
export class Draft {
  readonly changes: Changes = { written: [], removed: [] };

  constructor(
    readonly session: Session,
    private readonly write: Write,
    private readonly before: TableShape | undefined,
    readonly shape: TableShape,
    readonly footer: Footer,
  ) {}

  fileOf(partition: string): string {
    return join(this.write.dir, partition, DATA_FILE);
  }

  /** Which of `partitions` the table has now. By default, all that it has. */
  existing(partitions?: Iterable<string>): string[] {
    if (!this.before) return [];
    const candidates = partitions ?? listPartitions(this.write.dir, this.before.partitionBy);
    return [...candidates].filter((partition) => existsSync(this.fileOf(partition)));
  }

  /** The rows that existing partitions hold now, with the table's new columns. */
  scan(partitions: string[]): string {
    const table = this.before ?? this.shape;
    const paths = partitions.map((partition) => this.fileOf(partition));
    return conform(scanSnapshot({ table, paths }), table.columns, this.shape.columns);
  }

  /** Makes the rows of `scans`, in order, the whole of a partition. */
  async put(partition: string, scans: string[], footer: Footer = this.footer): Promise<void> {
    const { columns, partitionBy } = this.shape;
    const stored = columns.map(({ name }) => name).filter((name) => !partitionBy.includes(name));
    const sql = scans.map((scan) => `select ${nameList(stored)} from ${scan}`).join(' union all ');
    const file = this.nextFile();
    const rows = await this.session.run(
      `copy (${sql}) to ${quoteText(file)} (${copyOptions(columns, footer)})`,
    );
    // A table without partitions keeps an empty file, from which other readers get its columns.
    if (rows > 0 || partitionBy.length === 0) {
      this.changes.written.push(partition);
    } else {
      await rm(file);
      this.changes.removed.push(partition);
    }
  }

  async putPiece(partition: string, { scan, file }: Piece): Promise<void> {
    if (!file) return this.put(partition, [scan]);
    // The lake may be mounted from another disk than the scratch folder.
    await rename(file, this.nextFile()).catch(() => copyFile(file, this.nextFile()));
    this.changes.written.push(partition);
  }

  untouched(): string[] {
    const touched = new Set([...this.changes.written, ...this.changes.removed]);
    return this.existing().filter((partition) => !touched.has(partition));
  }

  /** Gives the other files any new columns and types too, as Spark takes them from just one. */
  async widenUntouched(): Promise<void> {
    if (isDeepStrictEqual(this.shape.columns, this.before?.columns)) return;
    const partitions = this.untouched();
    const footers = await this.footers(partitions);
    for (const partition of partitions) {
      await this.put(partition, [this.scan([partition])], footers.get(partition));
    }
  }

  async footers(partitions: string[]): Promise<Map<string, Footer | undefined>> {
    const paths = partitions.map((partition) => this.fileOf(partition));
    const footers = await readFooters(this.session, paths);
    return new Map(partitions.map((partition) => [partition, footers.get(this.fileOf(partition))]));
  }

  private nextFile(): string {
    return stagedFile(this.write, this.changes.written.length);
  }
}
