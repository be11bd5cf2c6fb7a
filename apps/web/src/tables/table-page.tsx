import type { TableStats } from '@headrace/server/api';
import { Button, Tabs } from '@mantine/core';
import { IconTerminal2 } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, useParams, useSearchParams } from 'react-router';
import { useTable } from '../api/tables.ts';
import { LineageView } from '../lineage/lineage-view.tsx';
import classes from '../shell/page.module.css';
import { Fact, Facts, Page } from '../shell/page.tsx';
import { Allowed } from '../ui/allowed.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import { formatBytes, formatCount } from '../ui/format.ts';
import { Loaded } from '../ui/states.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { queryAddress } from './addresses.ts';
import { ColumnList } from './column-list.tsx';
import { DropButton } from './history/drop-button.tsx';
import { DroppedTable } from './history/dropped-table.tsx';
import { TableHistory } from './history/table-history.tsx';
import { PartitionList } from './partition-list.tsx';
import { Sample } from './sample.tsx';
import { Writer } from './writer.tsx';

export function TablePage(): ReactNode {
  const { tableName = '' } = useParams();
  const query = useTable(tableName);
  const actions = query.data?.table && (
    <>
      <Allowed to="admin">
        <DropButton table={query.data.table} />
      </Allowed>
      <Button
        size="xs"
        component={Link}
        to={queryAddress(tableName)}
        leftSection={<IconTerminal2 size={14} aria-hidden />}
      >
        Query
      </Button>
    </>
  );
  return (
    <Page title={tableName} trail={[{ label: 'Tables', to: '/tables' }]} actions={actions}>
      <Loaded query={query}>
        {({ table, drop }) =>
          table ? (
            <TableDetails key={tableName} table={table} />
          ) : (
            <DroppedTable key={tableName} name={tableName} drop={drop} />
          )
        }
      </Loaded>
    </Page>
  );
}

function TableDetails({ table }: { table: TableStats }): ReactNode {
  const [search, setSearch] = useSearchParams();
  const chosen = search.get('view');
  // Whatever else is in the address belongs to the tab that is being left.
  const setView = (view: string | null): void => setSearch(view ? { view } : {}, { replace: true });
  const views = [
    { id: 'columns', label: 'Columns', content: <ColumnList table={table} /> },
    { id: 'rows', label: 'Rows', content: <Sample table={table} /> },
    { id: 'partitions', label: 'Partitions', content: <PartitionList table={table} /> },
    {
      id: 'history',
      label: 'History',
      content: <TableHistory name={table.name} stamp={table.commit} />,
    },
    { id: 'lineage', label: 'Lineage', content: <LineageView table={table.name} /> },
  ];
  const view = views.find(({ id }) => id === chosen)?.id ?? 'columns';
  return (
    <>
      <Facts>
        <Fact label="Rows">{formatCount(table.rows)}</Fact>
        <Fact label="Size">{formatBytes(table.bytes)}</Fact>
        {table.partitionBy.length > 0 && (
          <Fact label="Partitions">
            {formatCount(table.partitionCount)}, by {table.partitionBy.join(', ')}
          </Fact>
        )}
        <Fact label="Updated">
          <RelativeTime at={table.updatedAt} />
        </Fact>
        <Fact label="Last written by">
          <Writer writer={table.writer} />
        </Fact>
      </Facts>
      {table.problem && <ErrorBox flush>{table.problem}</ErrorBox>}
      <Tabs className={classes.fill} value={view} onChange={setView}>
        <Tabs.List className={classes.tabs}>
          {views.map(({ id, label }) => (
            <Tabs.Tab key={id} value={id}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={view} key={view} className={classes.fill}>
          {views.find(({ id }) => id === view)?.content}
        </Tabs.Panel>
      </Tabs>
    </>
  );
}
