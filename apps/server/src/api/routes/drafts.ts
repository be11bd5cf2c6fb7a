import { analyzeDraft } from '../../analysis/draft.ts';
import { previewDraft } from '../../preview/preview.ts';
import { SampleStore } from '../../preview/sample-store.ts';
import type { Api, ApiContext } from '../context.ts';
import { requestSignal } from '../request-signal.ts';
import {
  analysisSchema,
  draftSchema,
  previewRequestSchema,
  previewSchema,
} from '../schemas/drafts.ts';

const TIME_LIMIT_SECONDS = 60;
const SWEEP_MILLIS = 5 * 60_000;

export function draftRoutes(app: Api, context: ApiContext): void {
  const samples = new SampleStore(context.project.dataDir);
  const sweep = (): Promise<void> => samples.sweep().catch(context.engine.report);
  const sweeper = setInterval(sweep, SWEEP_MILLIS).unref();
  app.addHook('onReady', sweep);
  app.addHook('onClose', async () => {
    clearInterval(sweeper);
    await samples.clear();
  });

  app.post(
    '/drafts/analysis',
    {
      schema: {
        summary: "Find a draft's problems, columns and template values, without running it",
        body: draftSchema,
        response: { 200: analysisSchema },
      },
    },
    ({ body }, reply) => {
      const signal = requestSignal(reply, 'the analysis', TIME_LIMIT_SECONDS);
      return analyzeDraft(context, body, { saved: context.workspace.flows, samples, signal });
    },
  );

  app.post(
    '/drafts/preview',
    {
      schema: {
        summary: 'Run a draft up to one node, on a sample and with no side effects',
        body: previewRequestSchema,
        response: { 200: previewSchema },
      },
    },
    ({ body }, reply) =>
      previewDraft(context, samples, body, requestSignal(reply, 'the preview', TIME_LIMIT_SECONDS)),
  );
}
