import { z } from 'zod';
import type { Api, ApiContext } from '../context.ts';
import { tableSummarySchema } from '../schemas/catalog.ts';

/** What a flow's settings can name. */
export function catalogRoutes(app: Api, { lake }: ApiContext): void {
  const list = <T>(
    path: string,
    summary: string,
    item: z.ZodType<T>,
    read: () => Promise<T[]>,
  ): void => {
    const schema = { summary, response: { 200: z.object({ items: z.array(item as z.ZodType) }) } };
    app.get(path, { schema }, async () => ({ items: await read() }));
  };
  list('/tables', 'List the tables with their columns', tableSummarySchema, async () =>
    (await lake.tables()).map(({ name, columns, partitionBy }) => ({ name, columns, partitionBy })),
  );
}
