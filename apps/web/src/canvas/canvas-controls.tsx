import { ActionIcon, Tooltip } from '@mantine/core';
import { IconMaximize, IconMinus, IconPlus } from '@tabler/icons-react';
import { Panel, useReactFlow, useStore } from '@xyflow/react';
import { type ReactNode, useEffect } from 'react';

const FIT = { padding: '20px', maxZoom: 1 } as const;

/** The zoom buttons. They also fit the flow at first, and when the canvas changes size. */
export function CanvasControls(): ReactNode {
  const { zoomIn, zoomOut, fitView } = useReactFlow();
  const size = useStore(({ width, height }) => width * height);
  useEffect(() => {
    if (size > 0) fitView(FIT);
  }, [size, fitView]);

  const buttons = [
    { label: 'Zoom out', icon: IconMinus, act: () => zoomOut() },
    { label: 'Zoom in', icon: IconPlus, act: () => zoomIn() },
    { label: 'Show the whole flow', icon: IconMaximize, act: () => fitView(FIT) },
  ];
  return (
    <Panel position="bottom-left">
      <ActionIcon.Group>
        {buttons.map(({ label, icon: Icon, act }) => (
          <Tooltip key={label} label={label}>
            <ActionIcon variant="default" aria-label={label} onClick={act}>
              <Icon size={15} aria-hidden />
            </ActionIcon>
          </Tooltip>
        ))}
      </ActionIcon.Group>
    </Panel>
  );
}
