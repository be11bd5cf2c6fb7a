import type { ComponentProps, ReactNode } from 'react';
import { VersionCanvas } from '../canvas/version-canvas.tsx';

const MANY_NODES = 60;

/** A running flow is redrawn several times a second, so a big one draws only the nodes in view. */
export function RunCanvas(props: ComponentProps<typeof VersionCanvas>): ReactNode {
  const nodes = Object.keys(props.version.definition.nodes);
  const drawing = { onlyRenderVisibleElements: nodes.length > MANY_NODES };
  return <VersionCanvas {...props} {...drawing} />;
}
