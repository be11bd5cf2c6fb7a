import { sizeOf, type Tile, type TileSize } from '@headrace/flow';
import { ActionIcon, Tooltip } from '@mantine/core';
import {
  IconChartBar,
  IconPencil,
  IconTable,
  IconTrash,
  type TablerIcon,
} from '@tabler/icons-react';
import { type CSSProperties, type ReactNode, useEffect, useRef, useState } from 'react';
import { useLocation } from 'react-router';
import { type RowsSource, useTileRows } from '../api/dashboards.ts';
import classes from './dashboards.module.css';
import { type Arranging, MoveHandle, ResizeHandle, useDropTarget } from './edit/arrange.tsx';
import { titleFor } from './sources.ts';
import { TileBody } from './tile-body.tsx';

const AS_TABLE = { type: 'table' } as const;

export interface TileEditing extends Arranging {
  onEdit(): void;
  onRemove(): void;
}

interface TileCardProps {
  name: string;
  tile: Tile;
  source: RowsSource;
  editing: TileEditing | undefined;
}

export function TileCard({ name, tile, source, editing }: TileCardProps): ReactNode {
  const query = useTileRows(source);
  const frame = useRef<HTMLElement>(null);
  const [showsRows, setShowsRows] = useState(false);
  const [stretched, setStretched] = useState<TileSize>();
  const dropTarget = useDropTarget(editing);
  const isLinked = useLocation().hash === `#${name}`;
  useEffect(() => {
    if (isLinked) frame.current?.scrollIntoView({ block: 'nearest' });
  }, [isLinked]);

  const title = tile.title ?? titleFor(name);
  const size = stretched ?? sizeOf(tile);
  const isChart = tile.type !== 'table' && tile.type !== 'number';
  return (
    <section
      ref={frame}
      className={classes.tile}
      style={{ '--columns': size[0], '--rows': size[1] } as CSSProperties}
      aria-label={title}
      aria-busy={query.isFetching}
      data-type={tile.type}
      {...dropTarget}
    >
      <header>
        {editing && <MoveHandle title={title} frame={frame} {...editing} />}
        <h2 title={title}>{title}</h2>
        {editing && <Tool label={`Edit ${title}`} icon={IconPencil} onClick={editing.onEdit} />}
        {editing && <Tool label={`Remove ${title}`} icon={IconTrash} onClick={editing.onRemove} />}
        {!editing && isChart && (
          <span className={classes.onHover}>
            <Tool
              label={`Show the ${showsRows ? 'chart' : 'rows'} of ${title}`}
              icon={showsRows ? IconChartBar : IconTable}
              onClick={() => setShowsRows(!showsRows)}
            />
          </span>
        )}
      </header>
      {tile.description && <p className={classes.aside}>{tile.description}</p>}
      <div className={classes.body}>
        <TileBody query={query} drawing={showsRows && !editing ? AS_TABLE : tile} label={title} />
      </div>
      {editing && (
        <ResizeHandle
          title={title}
          frame={frame}
          size={size}
          onStretch={setStretched}
          {...editing}
        />
      )}
    </section>
  );
}

export function Tool(props: { label: string; icon: TablerIcon; onClick(): void }): ReactNode {
  return (
    <Tooltip label={props.label}>
      <ActionIcon
        variant="subtle"
        color="gray"
        c="dimmed"
        size={24}
        aria-label={props.label}
        onClick={props.onClick}
      >
        <props.icon size={15} aria-hidden />
      </ActionIcon>
    </Tooltip>
  );
}
