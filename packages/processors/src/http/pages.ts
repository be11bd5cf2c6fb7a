import { rm } from 'node:fs/promises';
import { PermanentError } from '@headrace/flow';
import type { Log, Sampling } from '../processor.ts';
import type { HttpClient } from './client.ts';
import { type Download, download } from './download.ts';
import { firstUrl, isMarkedLast, nextUrl, type Paging, pathsFor } from './paging.ts';
import { describeUrl, type HttpRequest } from './request.ts';

/** More than a reader samples, since some formats can only be read whole. */
const SAMPLE_FACTOR = 16;

export interface PagesOptions {
  paging: Paging | undefined;
  dir: string;
  maxPages: number;
  /** Over all pages, once unpacked. */
  maxBytes: number;
  signal: AbortSignal;
  log: Log;
  warn(message: string): Promise<void>;
  /** Asks for the first page alone. */
  sample?: Sampling | undefined;
}

/** Fetches every page, or throws: some of the pages are never passed off as all of them. */
export async function downloadPages(
  client: HttpClient,
  request: HttpRequest,
  { paging, dir, maxPages, maxBytes, signal, log, warn, sample }: PagesOptions,
): Promise<Download[]> {
  const source = describeUrl(request.url);
  const pages: Download[] = [];
  const visited = new Set<string>();
  let bytes = 0;
  let url: URL | undefined = firstUrl(paging, request.url);
  while (url) {
    visited.add(url.href);
    const page = await download(await client.send({ ...request, url }), {
      dir,
      page: paging && pages.length + 1,
      paths: pathsFor(paging),
      maxBytes: maxBytes - bytes,
      cutAfter: sample && sample.bytes * SAMPLE_FACTOR,
      signal,
    });
    log.info(describePage(page));
    url = page.isCut ? undefined : paging && nextUrl(paging, url, page);
    // A null there says that there is no more. Nothing there may mean that the path is wrong.
    if (paging?.type === 'cursor' && pages.length === 0 && !page.hasCursorPath && !page.isCut) {
      await warn(
        `the first page has no cursor at "${paging.path}", so no other page was fetched. Set ` +
          '"paging.path" to where the reply has it, or take "paging" out if there is only one page',
      );
    }
    const isBareMark = page.records === undefined && isMarkedLast(paging, page);
    if (isBareMark || (page.records === 0 && pages.length > 0)) {
      await rm(page.file.path);
      break;
    }
    if (sample) {
      sample.partial ||= page.isCut || url !== undefined;
      return [page];
    }
    const repeats = paging?.type === 'offset' && page.checksum === pages.at(-1)?.checksum;
    if (repeats || (url && visited.has(url.href))) {
      throw new PermanentError(`${source} repeats a page. Check "paging" against the API's docs.`);
    }
    if (pages.push(page) > maxPages) {
      throw new PermanentError(`${source} has over ${maxPages} pages. Raise "limits.pages".`);
    }
    bytes += page.file.bytes;
  }
  return pages;
}

function describePage({ reply, file, records }: Download): string {
  const count = records === undefined ? '' : `, ${records.toLocaleString('en-US')} records`;
  const size = `${file.bytes.toLocaleString('en-US')} bytes`;
  return `${reply.method} ${describeUrl(reply.url)}: ${reply.status}, ${size}${count}`;
}
