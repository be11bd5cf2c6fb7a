import { ActionIcon, Tooltip } from '@mantine/core';
import { IconMaximize, IconMinus, IconPlus } from '@tabler/icons-react';
import { Panel, useReactFlow } from '@xyflow/react';
import type { ReactNode } from 'react';
import { useFraming } from './use-framing.ts';

interface CanvasControlsProps {
  selected: string | undefined;
  /** Fits the flow clear of the editor's buttons, and leaves the view alone on a resize. */
  editing?: boolean;
  /** What the canvas shows, if not a flow. */
  subject?: string;
}

/** Decides what part of the flow is in view, and gives the buttons that change it. */
export function CanvasControls(props: CanvasControlsProps): ReactNode {
  const { selected, editing, subject = 'flow' } = props;
  const { zoomIn, zoomOut } = useReactFlow();
  const showAll = useFraming(selected, editing);

  const buttons = [
    { label: 'Zoom out', icon: IconMinus, act: () => zoomOut() },
    { label: 'Zoom in', icon: IconPlus, act: () => zoomIn() },
    { label: `Show the whole ${subject}`, icon: IconMaximize, act: showAll },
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
