import type { TableStats } from '@headrace/server/api';
import { Button, Group, Table, Text, TextInput } from '@mantine/core';
import { IconAlertTriangle, IconSearch, IconSitemap, IconTable } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useHistoryCosts } from '../api/table-history.ts';
import { useTableList } from '../api/tables.ts';
import { Page } from '../shell/page.tsx';
import { countOf, formatBytes, formatCount } from '../ui/format.ts';
import { ListTable } from '../ui/list-table.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { useSearchValue } from '../ui/use-search-value.ts';
import { tableAddress } from './addresses.ts';
import { type Cost, CostCell, TotalCost } from './history/costs.tsx';
import { DroppedList } from './history/dropped-list.tsx';
import classes from './tables.module.css';
import { Writer } from './writer.tsx';

const COLUMNS = {
  Table: undefined,
  Rows: 130,
  Size: 100,
  History: 140,
  Partitions: 100,
  Updated: 140,
  'Last written by': 240,
};

export function TableListPage(): ReactNode {
  const [search = '', setSearch] = useSearchValue('search');
  const costs = useHistoryCosts();
  const actions = (
    <>
      <TextInput
        type="search"
        size="xs"
        w={240}
        aria-label="Find a table or column"
        placeholder="Find a table or column"
        leftSection={<IconSearch size={14} aria-hidden />}
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      <Button
        size="xs"
        variant="default"
        component={Link}
        to="/lineage"
        leftSection={<IconSitemap size={14} aria-hidden />}
      >
        Lineage
      </Button>
    </>
  );
  return (
    <Page title="Tables" actions={actions}>
      <Loaded query={useTableList()}>
        {(all) => <TableList all={all} costs={costs.data?.items ?? []} search={search} />}
      </Loaded>
      <DroppedList
        costs={costs.data?.items.filter((it) => it.droppedAt && matches(it, search)) ?? []}
      />
      <TotalCost query={costs} />
    </Page>
  );
}

function matches({ name }: { name: string }, search: string): boolean {
  return name.toLowerCase().includes(search.trim().toLowerCase());
}

interface TableListProps {
  all: TableStats[];
  costs: Cost[];
  search: string;
}

function TableList({ all, costs, search }: TableListProps): ReactNode {
  if (all.length === 0) {
    return (
      <Notice icon={IconTable} title={costs.length > 0 ? 'No tables' : 'No tables yet'}>
        Run a flow that has a PutTable node, and its table appears here.
      </Notice>
    );
  }
  const costOf = new Map(costs.map((it) => [it.name, it]));
  const found = all.filter((table) => [table, ...table.columns].some((it) => matches(it, search)));
  if (found.length === 0) {
    return (
      <Notice icon={IconSearch} title={`No table matches "${search}"`}>
        Try part of its name, or of a column's.
      </Notice>
    );
  }
  return (
    <div className={classes.list} data-figures="2 3 4 5">
      <ListTable label="Tables" columns={COLUMNS}>
        {found.map((table) => (
          <TableRow key={table.name} table={table} cost={costOf.get(table.name)} />
        ))}
      </ListTable>
    </div>
  );
}

function TableRow({ table, cost }: { table: TableStats; cost: Cost | undefined }): ReactNode {
  const { name, columns, partitionBy, problem } = table;
  return (
    <Table.Tr h={56}>
      <Table.Td>
        <Link to={tableAddress(name)} data-row-link>
          {name}
        </Link>
        {problem ? (
          <Group gap={4} c="var(--bad)" fz="xs">
            <IconAlertTriangle size={13} aria-hidden /> Its files cannot be read
          </Group>
        ) : (
          <Text fz="xs" c="dimmed" truncate>
            {countOf(columns.length, 'column')}
            {partitionBy.length > 0 && `, partitioned by ${partitionBy.join(', ')}`}
          </Text>
        )}
      </Table.Td>
      <Table.Td>{problem ? '–' : formatCount(table.rows)}</Table.Td>
      <Table.Td>{problem ? '–' : formatBytes(table.bytes)}</Table.Td>
      <CostCell cost={cost} />
      <Table.Td>{partitionBy.length > 0 ? formatCount(table.partitionCount) : '–'}</Table.Td>
      <Table.Td>
        <RelativeTime at={table.updatedAt} />
      </Table.Td>
      <Table.Td>
        <Writer writer={table.writer} />
      </Table.Td>
    </Table.Tr>
  );
}
