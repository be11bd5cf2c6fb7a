import { ReactFlowProvider } from '@xyflow/react';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { useFlowSource } from '../api/flow-files.ts';
import { useFlow, useProcessors } from '../api/flows.ts';
import { Page } from '../shell/page.tsx';
import { Failure, Loading } from '../ui/states.tsx';
import { Editor } from './editor.tsx';

export function EditorPage(): ReactNode {
  const { flowId = '' } = useParams();
  const [summary, saved, processors] = [useFlow(flowId), useFlowSource(flowId), useProcessors()];
  if (summary.data && saved.data && processors.data) {
    // The key gives each flow its own state, so that one's draft is never saved over another.
    return (
      <ReactFlowProvider key={flowId}>
        <Editor
          summary={summary.data}
          saved={saved.data}
          unreadable={saved.error}
          processors={processors.data}
        />
      </ReactFlowProvider>
    );
  }
  const failed = [summary, saved, processors].find(({ error }) => error);
  return (
    <Page title={flowId} trail={[{ label: 'Flows', to: '/flows' }]}>
      {failed ? <Failure error={failed.error} onRetry={failed.refetch} /> : <Loading />}
    </Page>
  );
}
