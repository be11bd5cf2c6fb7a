import { isDeepStrictEqual } from 'node:util';
import type { Session } from '../duckdb/session.ts';
import { scanNothing } from '../duckdb/sql-text.ts';
import type { Difference } from '../history/version.ts';
import { type Footer, readFooters } from '../table/footer.ts';
import type { TableShape } from '../table/layout.ts';
import type { LoadMark } from '../table/loads.ts';
import type { DataFile, Segment } from '../table/manifest.ts';
import { groupBy, type Placed, placesIn, rowsIn, scanPlaced } from '../table/placed.ts';
import type { Piece } from '../table/split.ts';
import { filesToMerge } from './merge.ts';
import type { StagedFiles } from './staged.ts';

/** One version of a table in the making: its files so far, and how they differ from the last. */
export class Draft {
  readonly session: Session;
  readonly difference: Difference = { entered: [], left: [], kept: [] };
  /** The partitions whose rows change. */
  readonly touched = new Set<string>();
  private readonly partitions: Map<string, DataFile[]>;
  /** The files that have the new shape. */
  private readonly made = new Set<DataFile>();
  private segments = 0;

  constructor(
    readonly stored: StagedFiles,
    readonly number: number,
    files: DataFile[],
    /** The shape of `files`. */
    readonly before: TableShape,
    readonly shape: TableShape,
    readonly footer?: Footer,
  ) {
    this.session = stored.session;
    this.partitions = groupBy(files, ({ partition }) => partition);
  }

  /** By default, those of every partition. */
  files(partitions: Iterable<string> = [...this.partitions.keys()].sort()): DataFile[] {
    return [...partitions].flatMap((partition) => this.partitions.get(partition) ?? []);
  }

  placesIn(file: DataFile): Placed[] {
    return placesIn(this.stored, file, this.made.has(file) ? this.shape : this.before);
  }

  scan(places: Placed[]): string {
    return scanPlaced(this.stored, places, this.shape);
  }

  newSegment(rows: number, load?: LoadMark): Segment {
    return { id: `${this.number}-${this.segments++}`, rows, ...(load && { load }) };
  }

  /** Adds rows as a file of their own. */
  async add(partition: string, { scan, rows, file }: Piece, load?: LoadMark): Promise<void> {
    const { shape, footer } = this;
    const segment = this.newSegment(rows, load);
    const contents = file ? { scratch: file } : { scan, shape, footer };
    this.put(partition, [], await this.stored.add(this.number, partition, [segment], contents));
    this.enter(partition, [segment]);
  }

  /** Puts segments of the table's history back. A file that is wanted whole is shared. */
  async bringBack(places: Placed[]): Promise<void> {
    for (const group of groupBy(places, ({ file }) => file.id).values()) {
      group.sort((a, b) => a.offset - b.offset);
      const { file, shape } = group[0] as Placed;
      const segments = group.map(({ segment }) => segment);
      const isShared = rowsIn(group) === file.rows && isDeepStrictEqual(shape, this.shape);
      const made = isShared
        ? await this.stored.add(this.number, file.partition, segments, { shared: file })
        : await this.copy(file, segments, this.scan(group));
      this.put(file.partition, [], made);
      this.enter(file.partition, segments);
    }
  }

  /** Takes the chosen segments, or all, out of a file. Gives how many rows that was. */
  async takeOut(
    file: DataFile,
    isChosen: (segment: Segment) => boolean = () => true,
  ): Promise<number> {
    const all = this.placesIn(file);
    const rest = all.filter(({ segment }) => !isChosen(segment));
    if (rest.length === all.length) return 0;
    const segments = rest.map(({ segment }) => segment);
    await this.rewrite(file, segments, () => this.scan(rest));
    return file.rows - rowsIn(rest);
  }

  /** Leaves `segments` in a file's place. The file stays in the history for those that go. */
  async rewrite(file: DataFile, segments: Segment[], scan: () => string): Promise<void> {
    const old = this.placesIn(file);
    const [had, has] = [
      new Set(old.map((it) => it.segment.id)),
      new Set(segments.map((it) => it.id)),
    ];
    for (const { segment, offset } of old.filter((it) => !has.has(it.segment.id))) {
      this.difference.left.push({ ...segment, file: file.id, offset });
    }
    this.difference.kept.push({ ...file, segments: undefined });
    this.enter(
      file.partition,
      segments.filter(({ id }) => !had.has(id)),
    );
    const made = segments.length > 0 ? await this.copy(file, segments, scan()) : undefined;
    this.put(file.partition, [file], made);
  }

  /** Changes no row: gives every file the new shape, and merges small ones. */
  async tidy(): Promise<void> {
    const isReshaped = !isDeepStrictEqual(this.before, this.shape);
    const hasRows = this.files().some(({ rows }) => rows > 0);
    for (const file of this.files()) {
      if (file.rows === 0 && (hasRows || isReshaped)) this.put(file.partition, [file]);
      // Spark takes a table's columns from just one of its files.
      else if (isReshaped && !this.made.has(file)) await this.merge([file]);
    }
    for (const partition of this.touched) {
      const next = (): DataFile[] | undefined => filesToMerge(this.files([partition]));
      for (let files = next(); files; files = next()) await this.merge(files);
    }
    const { shape, footer } = this;
    // A table without partitions keeps an empty file, from which other readers get its columns.
    if (shape.partitionBy.length > 0 || this.files().length > 0) return;
    const contents = { scan: scanNothing(shape.columns), shape, footer };
    this.put('', [], await this.stored.add(this.number, '', [], contents));
  }

  private async merge(files: DataFile[]): Promise<void> {
    const last = files.at(-1) as DataFile;
    const places = files.flatMap((file) => this.placesIn(file));
    const segments = places.map(({ segment }) => segment);
    this.put(last.partition, files, await this.copy(last, segments, this.scan(places)));
  }

  /** A new file beside `source`, which names the same writer. */
  private async copy(source: DataFile, segments: Segment[], scan: string): Promise<DataFile> {
    const [footer] = (await readFooters(this.session, [this.stored.link(source)])).values();
    const contents = { scan, shape: this.shape, footer };
    return this.stored.add(this.number, source.partition, segments, contents);
  }

  private enter(partition: string, segments: Segment[]): void {
    this.touched.add(partition);
    for (const { id } of segments) this.difference.entered.push(id);
  }

  /** Puts `made` in the place of neighbouring files, or last. */
  private put(partition: string, old: DataFile[], made?: DataFile): void {
    const files = this.partitions.get(partition) ?? [];
    files.splice(
      old[0] ? files.indexOf(old[0]) : files.length,
      old.length,
      ...(made ? [made] : []),
    );
    this.partitions.set(partition, files);
    if (made) this.made.add(made);
  }
}
