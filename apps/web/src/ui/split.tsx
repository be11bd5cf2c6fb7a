import { Splitter } from '@mantine/core';
import type { ReactNode } from 'react';

/** Two panes, one above the other, with a divider that the mouse or the arrow keys can move. */
export function Split({
  children: [top, bottom],
}: {
  children: [ReactNode, ReactNode];
}): ReactNode {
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
      <Splitter.Pane defaultSize={54} min={15}>
        {top}
      </Splitter.Pane>
      <Splitter.Pane defaultSize={46} min={15}>
        {bottom}
      </Splitter.Pane>
    </Splitter>
  );
}
