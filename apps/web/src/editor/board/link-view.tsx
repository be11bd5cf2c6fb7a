import { Tooltip } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import { BaseEdge, EdgeLabelRenderer, type EdgeProps } from '@xyflow/react';
import { memo, type ReactNode, use } from 'react';
import { route } from '../../canvas/route.ts';
import { countOf } from '../../ui/format.ts';
import classes from './board.module.css';
import { ObstaclesContext, useBoardCommands } from './board-context.ts';
import type { BoardEdge, Cargo } from './elements.ts';

const MOST_COLUMNS_SHOWN = 16;

export const LinkView = memo(function LinkView(props: EdgeProps<BoardEdge>): ReactNode {
  const { id, sourceX, sourceY, targetX, targetY, markerEnd, selected, data } = props;
  const commands = useBoardCommands();
  const from = { x: sourceX, y: sourceY };
  const { path, label } = route(from, { x: targetX, y: targetY }, use(ObstaclesContext));
  return (
    <>
      <BaseEdge path={path} markerEnd={markerEnd} />
      <EdgeLabelRenderer>
        <div className={classes.label} style={{ left: label.x, top: label.y }} data-edge={id}>
          {data?.cargo && <CargoChip cargo={data.cargo} />}
          {selected && data && (
            <button
              type="button"
              className={`${classes.cut} nopan`}
              aria-label="Delete this edge"
              onClick={(event) => {
                event.stopPropagation();
                commands.current.remove({ nodes: [], notes: [], edges: [data.edge] });
              }}
            >
              <IconTrash size={13} aria-hidden />
            </button>
          )}
        </div>
      </EdgeLabelRenderer>
    </>
  );
});

const CargoChip = memo(function CargoChip({ cargo }: { cargo: Cargo }): ReactNode {
  const chip = (text: string, more: ReactNode): ReactNode => (
    <Tooltip label={more} multiline maw={320} openDelay={100}>
      <span className={classes.cargo} data-known={Array.isArray(cargo) || undefined}>
        {text}
      </span>
    </Tooltip>
  );
  if (cargo === 'files') return chip('files', 'Files have no columns until they are converted.');
  if (cargo === 'unknown') {
    return chip('not known yet', 'To learn the columns, preview the node before this edge.');
  }
  const hidden = cargo.length - MOST_COLUMNS_SHOWN;
  return chip(
    countOf(cargo.length, 'col'),
    <div className={classes.columns}>
      {cargo.slice(0, MOST_COLUMNS_SHOWN).map(({ name, type }) => (
        <div key={name}>
          {name} <span>{type.toLowerCase()}</span>
        </div>
      ))}
      {hidden > 0 && `and ${hidden} more, in the node's Columns tab`}
    </div>,
  );
});
