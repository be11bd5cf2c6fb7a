import { SettingError, UserError } from '@headrace/flow';
import { z } from 'zod';
import { linkFrom } from './client.ts';
import type { Download } from './download.ts';
import type { JsonPaths } from './json-scanner.ts';
import { header } from './reply.ts';
import { describeUrl } from './request.ts';

export const pagingSchema = z
  .discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('offset').meta({
        description: 'Skips the records already fetched, until a page is empty.',
      }),
      param: z.string().min(1).default('offset').meta({
        description: 'The query parameter for the number to skip. Put the page size in `query`.',
      }),
      records: z
        .string()
        .optional()
        .meta({
          description: 'The path to the list of records, unless the reply is that list.',
          examples: ['data.items'],
        }),
      until: z
        .strictObject({
          path: z.string().min(1).meta({ description: 'The path to a value in a reply.' }),
          is: z.string().min(1).meta({ description: 'What it is on the last page.' }),
        })
        .optional()
        .meta({ description: 'For an API that marks its last page. Paging must then reach it.' }),
    }),
    z.strictObject({
      type: z.literal('cursor').meta({
        description: 'Sends back a value from each reply, until a reply has none.',
      }),
      path: z
        .string()
        .min(1)
        .meta({ description: 'The path to the cursor in a reply.', examples: ['meta.next'] }),
      param: z.string().min(1).optional().meta({
        description: "The query parameter for it. Leave out if it is the next page's address.",
      }),
    }),
    z.strictObject({
      type: z.literal('link').meta({ description: 'Follows the Link header\'s rel="next".' }),
    }),
  ])
  .meta({ description: 'How to ask for the next page. Each page becomes one file.' });

export type Paging = z.infer<typeof pagingSchema>;

export function firstUrl(paging: Paging | undefined, url: URL): URL {
  const needsOffset = paging?.type === 'offset' && !url.searchParams.has(paging.param);
  return needsOffset ? withParam(url, paging.param, '0') : url;
}

export function pathsFor(paging: Paging | undefined): JsonPaths | undefined {
  if (paging?.type === 'offset')
    return { records: paging.records ?? '', cursor: paging.until?.path };
  return paging?.type === 'cursor' ? { cursor: paging.path } : undefined;
}

/** The address of the page after `page`, which was fetched from `url`, unless it is the last. */
export function nextUrl(paging: Paging, url: URL, page: Download): URL | undefined {
  switch (paging.type) {
    case 'offset': {
      if (isMarkedLast(paging, page)) return undefined;
      if (page.records === 0 && paging.until) {
        const { path, is } = paging.until;
        throw new UserError(`${describeUrl(url)} ran out of records before "${path}" was "${is}".`);
      }
      // A short page is not taken for the last: servers cap the page size without saying so.
      if (page.records === 0) return undefined;
      if (page.records === undefined) throw noRecords(paging.records, url);
      const offset = Number(url.searchParams.get(paging.param)) + page.records;
      return withParam(url, paging.param, String(offset));
    }
    case 'cursor':
      if (!page.cursor) return undefined;
      return paging.param
        ? withParam(url, paging.param, page.cursor)
        : linkFrom(page.reply, page.cursor);
    case 'link': {
      const link = nextLink(header(page.reply, 'link'));
      return link === undefined ? undefined : linkFrom(page.reply, link);
    }
  }
}

export function isMarkedLast(paging: Paging | undefined, page: Download): boolean {
  return paging?.type === 'offset' && paging.until !== undefined && page.cursor === paging.until.is;
}

function withParam(url: URL, name: string, value: string): URL {
  const copy = new URL(url);
  copy.searchParams.set(name, value);
  return copy;
}

function nextLink(links: string): string | undefined {
  for (const [, target, attributes = ''] of links.matchAll(/<([^>]*)>([^<]*)/g)) {
    const [, quoted, bare] = /;\s*rel\s*=\s*(?:"([^"]*)"|([^\s;,]+))/i.exec(attributes) ?? [];
    if ((quoted ?? bare)?.toLowerCase().split(/\s+/).includes('next')) return target;
  }
  return undefined;
}

function noRecords(path: string | undefined, url: URL): SettingError {
  const problem = path ? `has no list at "${path}"` : 'is not a JSON list';
  return new SettingError(
    ['paging', 'records'],
    `the reply from ${describeUrl(url)} ${problem}. Set "paging.records" to the list's path.`,
  );
}
