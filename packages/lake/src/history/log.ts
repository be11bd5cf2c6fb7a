import { logPath } from '../table/layout.ts';
import type { Manifest } from '../table/manifest.ts';
import type { StoredFiles } from '../table/stored.ts';
import type { Version } from './version.ts';

/** The log is in pages, so that a write rewrites only the last and no query reads any. */
const PAGE_SIZE = 32;

export const pageOf = (number: number): number => Math.floor(number / PAGE_SIZE);

/** The versions that one commit of a table keeps. */
export class Log {
  private readonly pages = new Map<number, Version[]>();

  constructor(
    private readonly stored: StoredFiles,
    private readonly span: Pick<Manifest, 'oldest' | 'newest'>,
  ) {}

  get(number: number): Version {
    return this.page(pageOf(number)).find((it) => it.number === number) as Version;
  }

  *newestFirst(from = this.span.newest): Generator<Version> {
    for (let number = from; number >= Math.max(1, this.span.oldest); number--) {
      yield this.get(number);
    }
  }

  add(version: Version): void {
    const page = pageOf(version.number);
    if (version.number === 1 || page > pageOf(version.number - 1)) this.pages.set(page, []);
    this.page(page).push(version);
  }

  page(page: number): Version[] {
    const known = this.pages.get(page) ?? JSON.parse(this.stored.read(logPath(page)).toString());
    this.pages.set(page, known);
    return known;
  }
}
