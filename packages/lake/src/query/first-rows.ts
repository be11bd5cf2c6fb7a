import type { Json } from '@headrace/flow';

/** Keeps the start of a result, up to a number of rows and a size as JSON. */
export class FirstRows {
  readonly rows: Json[][] = [];
  truncated = false;
  private bytes = 0;

  constructor(
    private readonly limit: number,
    private readonly maxBytes?: number,
  ) {}

  /** Says whether all of `rows` fitted. */
  add(rows: Json[][]): boolean {
    for (const row of rows) {
      if (this.maxBytes) this.bytes += Buffer.byteLength(JSON.stringify(row));
      this.truncated = this.rows.length === this.limit || this.bytes > (this.maxBytes ?? 0);
      if (this.truncated) break;
      this.rows.push(row);
    }
    return !this.truncated;
  }
}
