import { stageDownload } from '../../queries/download.ts';
import { DOWNLOAD_SECONDS, QUERY_SECONDS } from '../../queries/limits.ts';
import type { Api, ApiContext } from '../context.ts';
import { sendDownload } from '../download.ts';
import { requestSignal } from '../request-signal.ts';
import { rowsSchema } from '../schemas/common.ts';
import { downloadBody, queryBody } from '../schemas/query.ts';

export function queryRoutes(app: Api, { lake, queries }: ApiContext): void {
  app.post(
    '/query',
    {
      schema: {
        summary: 'Run one read-only statement over the tables',
        description: 'Closing the request cancels it.',
        body: queryBody,
        response: { 200: rowsSchema },
      },
    },
    ({ body }, reply) =>
      queries.run('query', body, requestSignal(reply, 'the query', QUERY_SECONDS)),
  );

  app.post(
    '/query/download',
    {
      schema: {
        summary: "Download a statement's whole result",
        description: 'In CSV, text that a spreadsheet would run as a formula gets a leading quote.',
        body: downloadBody,
      },
    },
    async ({ body }, reply) => {
      const signal = requestSignal(reply, 'the download', DOWNLOAD_SECONDS);
      const file = await stageDownload(lake, signal, (folder, stop) =>
        queries.run('download', { ...body, folder }, stop),
      );
      return sendDownload(reply, `result.${body.format}`, file.createReadStream());
    },
  );
}
