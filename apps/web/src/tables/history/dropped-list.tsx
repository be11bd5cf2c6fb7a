import { Table } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { ListTable } from '../../ui/list-table.tsx';
import { RelativeTime } from '../../ui/time.tsx';
import { historyAddress } from '../addresses.ts';
import classes from '../tables.module.css';
import { BringBackButton } from './bring-back-button.tsx';
import { type Cost, CostCell } from './costs.tsx';

const COLUMNS = { 'Dropped table': undefined, History: 140, Dropped: 240, Actions: 240 };

export function DroppedList({ costs }: { costs: Cost[] }): ReactNode {
  if (costs.length === 0) return null;
  return (
    <div className={classes.dropped}>
      <div className={classes.list} data-figures="2">
        <ListTable label="Dropped tables" columns={COLUMNS}>
          {costs.map((cost) => (
            <Table.Tr key={cost.name}>
              <Table.Td>
                <Link to={historyAddress(cost.name)} data-row-link>
                  {cost.name}
                </Link>
              </Table.Td>
              <CostCell cost={cost} />
              <Table.Td>{cost.droppedAt && <RelativeTime at={cost.droppedAt} />}</Table.Td>
              <Table.Td>
                <BringBackButton name={cost.name} drop={cost.version} variant="default" />
              </Table.Td>
            </Table.Tr>
          ))}
        </ListTable>
      </div>
    </div>
  );
}
