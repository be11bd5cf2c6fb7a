import type { TableVersion } from '@headrace/server/api';
import { Group, Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useVersions, VERSIONS_PER_PAGE } from '../../api/table-history.ts';
import { countOf, formatCount } from '../../ui/format.ts';
import { ListTable } from '../../ui/list-table.tsx';
import { Loaded } from '../../ui/states.tsx';
import { RelativeTime } from '../../ui/time.tsx';
import { Pager, Toolbar, ToolbarText } from '../../ui/toolbar.tsx';
import { WarningIcon } from '../../ui/warnings.tsx';
import { historyAddress } from '../addresses.ts';
import classes from '../tables.module.css';
import { Action, Author } from './origin.tsx';

const COLUMNS = {
  Version: 90,
  When: 140,
  What: undefined,
  By: 200,
  Added: 115,
  Changed: 115,
  Removed: 115,
  'Rows after': 125,
};

interface VersionListProps {
  name: string;
  stamp: string;
  offset: number;
  onMove(offset: number): void;
}

export function VersionList({ name, stamp, offset, onMove }: VersionListProps): ReactNode {
  const turn = (pages: number) => () => onMove(offset + pages * VERSIONS_PER_PAGE);
  return (
    <Loaded query={useVersions(name, stamp, offset)}>
      {({ items, total }) => (
        <div className={classes.list} data-figures="5 6 7 8">
          <ListTable key={offset} label="Versions" columns={COLUMNS}>
            {items.map((version) => (
              <VersionRow key={version.version} name={name} version={version} />
            ))}
          </ListTable>
          <Toolbar below>
            <ToolbarText>
              {items.length < total &&
                `${formatCount(offset + 1)}–${formatCount(offset + items.length)} of `}
              {countOf(total, 'version')}, newest first. Choose one to see its rows.
            </ToolbarText>
            <Pager
              labels={['Newer versions', 'Older versions']}
              onBack={offset > 0 ? turn(-1) : undefined}
              onNext={offset + VERSIONS_PER_PAGE < total ? turn(1) : undefined}
            />
          </Toolbar>
        </div>
      )}
    </Loaded>
  );
}

function VersionRow({ name, version }: { name: string; version: TableVersion }): ReactNode {
  const { version: number, rows, warnings } = version;
  return (
    <Table.Tr>
      <Table.Td>
        {rows === null ? (
          number
        ) : (
          <Link to={historyAddress(name, number)} aria-label={`Version ${number}`} data-row-link>
            {number}
          </Link>
        )}
      </Table.Td>
      <Table.Td>
        <RelativeTime at={version.at} />
      </Table.Td>
      <Table.Td>
        <Action version={version} />
        {warnings.length > 0 && (
          <Group gap={4} c="var(--caution)" fz="xs" wrap="nowrap">
            <WarningIcon size={13} aria-label={countOf(warnings.length, 'warning')} />
            <Text span inherit truncate>
              {warnings.join(' ')}
            </Text>
          </Group>
        )}
      </Table.Td>
      <Table.Td>
        <Author version={version} />
      </Table.Td>
      <Count rows={version.added} />
      <Count rows={version.changed} />
      <Count rows={version.removed} />
      <Table.Td c={rows === null ? 'dimmed' : undefined}>
        {rows === null ? 'No table' : formatCount(rows)}
      </Table.Td>
    </Table.Tr>
  );
}

function Count({ rows }: { rows: number }): ReactNode {
  return <Table.Td c={rows === 0 ? 'dimmed' : undefined}>{formatCount(rows)}</Table.Td>;
}
