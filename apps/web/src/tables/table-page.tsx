import type { TableStats } from '@headrace/server/api';
import { Button, Tabs } from '@mantine/core';
import { IconTable, IconTerminal2 } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, useParams } from 'react-router';
import { useSample, useTable } from '../api/tables.ts';
import { LineageView } from '../lineage/lineage-view.tsx';
import classes from '../shell/page.module.css';
import { Fact, Facts, Page } from '../shell/page.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import { formatBytes, formatCount } from '../ui/format.ts';
import { RowsGrid } from '../ui/rows-grid.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Toolbar, ToolbarText } from '../ui/toolbar.tsx';
import { useSearchValue } from '../ui/use-search-value.ts';
import { queryAddress } from './addresses.ts';
import { ColumnList } from './column-list.tsx';
import { PartitionList } from './partition-list.tsx';
import { Writer } from './writer.tsx';

export function TablePage(): ReactNode {
  const { tableName = '' } = useParams();
  const query = useTable(tableName);
  const actions = query.data && (
    <Button
      size="xs"
      component={Link}
      to={queryAddress(tableName)}
      leftSection={<IconTerminal2 size={14} aria-hidden />}
    >
      Query
    </Button>
  );
  return (
    <Page title={tableName} trail={[{ label: 'Tables', to: '/tables' }]} actions={actions}>
      <Loaded query={query}>{(table) => <TableDetails key={table.name} table={table} />}</Loaded>
    </Page>
  );
}

function TableDetails({ table }: { table: TableStats }): ReactNode {
  const [chosen, setView] = useSearchValue('view');
  const views = [
    { id: 'columns', label: 'Columns', content: <ColumnList table={table} /> },
    { id: 'rows', label: 'Rows', content: <Sample table={table} /> },
    { id: 'partitions', label: 'Partitions', content: <PartitionList table={table} /> },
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
      <Tabs className={classes.fill} value={view} onChange={(id) => setView(id ?? undefined)}>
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

function Sample({ table }: { table: TableStats }): ReactNode {
  return (
    <Loaded query={useSample(table)}>
      {(data) =>
        table.rows === 0 ? (
          <Notice icon={IconTable} title="No rows">
            Its last write left the table empty.
          </Notice>
        ) : (
          <>
            <RowsGrid data={data} label="Sample rows" />
            <Toolbar below>
              <ToolbarText>
                {data.truncated
                  ? `The first ${data.rows.length} of ${formatCount(table.rows)} rows`
                  : 'All rows'}
              </ToolbarText>
            </Toolbar>
          </>
        )
      }
    </Loaded>
  );
}
