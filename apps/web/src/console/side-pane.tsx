import type { TableSummary } from '@headrace/server/api';
import { Button, Tabs, Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Statement } from '../api/queries.ts';
import page from '../shell/page.module.css';
import { tableAddress } from '../tables/addresses.ts';
import { Loaded } from '../ui/states.tsx';
import { TextLink } from '../ui/text-link.tsx';
import { RelativeTime } from '../ui/time.tsx';
import classes from './console.module.css';
import type { PastQuery } from './stored.ts';

interface SidePaneProps {
  tables: UseQueryResult<TableSummary[]>;
  history: PastQuery[];
  onPick(statement: Statement): void;
  onClear(): void;
}

export function SidePane({ tables, history, onPick, onClear }: SidePaneProps): ReactNode {
  return (
    <Tabs className={classes.side} defaultValue="tables" keepMounted={false}>
      <Tabs.List className={page.tabs}>
        <Tabs.Tab value="tables">Tables</Tabs.Tab>
        <Tabs.Tab value="history">History</Tabs.Tab>
      </Tabs.List>
      <Tabs.Panel value="tables" className={classes.items}>
        <Loaded query={tables}>
          {(all) =>
            all.length === 0 ? (
              <Hint>No flow has written a table yet.</Hint>
            ) : (
              all.map((table) => <TableItem key={table.name} table={table} />)
            )
          }
        </Loaded>
      </Tabs.Panel>
      <Tabs.Panel value="history" className={classes.items}>
        {history.map(({ sql, connection, at }) => (
          <button
            key={`${connection}\n${sql}`}
            type="button"
            className={classes.past}
            onClick={() => onPick({ sql, connection })}
          >
            <code>{sql}</code>
            <small>
              <RelativeTime at={at} />
              {connection && `, on ${connection}`}
            </small>
          </button>
        ))}
        {history.length === 0 ? (
          <Hint>The queries that you run are kept here, in this browser.</Hint>
        ) : (
          <Button size="compact-xs" variant="default" m="sm" onClick={onClear}>
            Clear history
          </Button>
        )}
      </Tabs.Panel>
    </Tabs>
  );
}

function TableItem({ table }: { table: TableSummary }): ReactNode {
  return (
    <details className={classes.table}>
      <summary title={table.name}>{table.name}</summary>
      {table.columns.map(({ name, type }) => (
        <div key={name} title={`${name} ${type}`}>
          <span>{name}</span>
          <small>{type}</small>
        </div>
      ))}
      <div>
        <TextLink to={tableAddress(table.name)}>Open the table</TextLink>
      </div>
    </details>
  );
}

function Hint({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text fz="xs" c="dimmed" p="sm">
      {children}
    </Text>
  );
}
