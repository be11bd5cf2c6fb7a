import type { ReactNode } from 'react';
import { Page } from '../shell/page.tsx';
import { LineageView } from './lineage-view.tsx';

export function LineagePage(): ReactNode {
  return (
    <Page title="Lineage" trail={[{ label: 'Tables', to: '/tables' }]}>
      <LineageView />
    </Page>
  );
}
