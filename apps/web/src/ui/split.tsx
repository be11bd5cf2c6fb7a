import { Splitter } from '@mantine/core';
import type { ReactNode } from 'react';

interface SplitProps {
  /** The percentage of the height that the top pane starts with. */
  topShare: number;
  children: [ReactNode, ReactNode];
}

/** Two panes, one above the other, with a divider that the mouse or the arrow keys can move. */
export function Split({ topShare, children: [top, bottom] }: SplitProps): ReactNode {
  return (
    <Splitter
      orientation="vertical"
      flex={1}
      mih={0}
      lineSize={1}
      handleColor="var(--line)"
      getHandleProps={() => ({ 'aria-label': 'Resize the panels' })}
      styles={{ pane: { display: 'flex', flexDirection: 'column', overflow: 'hidden' } }}
    >
      <Splitter.Pane defaultSize={topShare} min={15}>
        {top}
      </Splitter.Pane>
      <Splitter.Pane defaultSize={100 - topShare} min={15}>
        {bottom}
      </Splitter.Pane>
    </Splitter>
  );
}
