import type { LineageNode } from '@headrace/server/api';
import {
  IconFile,
  IconLayoutDashboard,
  IconPlug,
  IconSchema,
  IconTable,
  IconWorld,
  type TablerIcon,
} from '@tabler/icons-react';
import { Handle, type Node, type NodeProps, Position } from '@xyflow/react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { path } from '../api/client.ts';
import { tableAddress } from '../tables/addresses.ts';
import classes from './lineage.module.css';

export type BoxNode = Node<LineageNode & { current: boolean }, 'box'>;

const KINDS: Record<
  LineageNode['kind'],
  { word: string; icon: TablerIcon; address?(name: string): string }
> = {
  connection: { word: 'Connection', icon: IconPlug, address: () => '/settings/connections' },
  host: { word: 'Host', icon: IconWorld },
  file: { word: 'File', icon: IconFile },
  flow: { word: 'Flow', icon: IconSchema, address: (id) => path`/flows/${id}` },
  table: { word: 'Table', icon: IconTable, address: tableAddress },
  dashboard: {
    word: 'Dashboard',
    icon: IconLayoutDashboard,
    address: (id) => path`/dashboards/${id}`,
  },
};

/** A path's end says the most. Any other name may break after a dot or an underscore. */
function shorten(kind: LineageNode['kind'], label: string): string {
  const isLongPath = kind === 'file' && label.length > 32;
  return isLongPath ? `…${label.slice(-30)}` : label.replace(/[._/]/g, '$&\u200b');
}

export function LineageBox({ data }: NodeProps<BoxNode>): ReactNode {
  const { kind, name, label, missing, current } = data;
  const { word, icon: Icon, address } = KINDS[kind];
  const props = {
    className: classes.box,
    title: label === name ? name : `${label} (${name})`,
    'data-kind': kind,
    'data-missing': missing || undefined,
    'data-current': current || undefined,
    children: (
      <>
        <Icon size={18} aria-hidden />
        <b>{shorten(kind, label)}</b>
        <small>
          {word}
          {missing && (kind === 'table' ? ', unwritten' : ', not found')}
        </small>
      </>
    ),
  };
  return (
    <>
      <Handle type="target" position={Position.Left} className={classes.handle} />
      {address && !missing && !current ? (
        <Link to={address(name)} {...props} />
      ) : (
        <div {...props} />
      )}
      <Handle type="source" position={Position.Right} className={classes.handle} />
    </>
  );
}
