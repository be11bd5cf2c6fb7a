import type { HistoryCosts } from '@headrace/server/api';
import { Table, Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { countOf, formatBytes } from '../../ui/format.ts';
import { TextLink } from '../../ui/text-link.tsx';
import { Toolbar, ToolbarText } from '../../ui/toolbar.tsx';
import { historyAddress } from '../addresses.ts';
import { keptFor } from './words.ts';

export type Cost = HistoryCosts['items'][number];

export function CostCell({ cost }: { cost: Cost | undefined }): ReactNode {
  if (!cost) return <Table.Td>–</Table.Td>;
  return (
    <Table.Td>
      {formatBytes(cost.historyBytes)}
      <Text fz="xs">
        <TextLink to={historyAddress(cost.name)}>{countOf(cost.versions, 'version')}</TextLink>
      </Text>
    </Table.Td>
  );
}

/** What the history of all tables takes on disk, and the rule that bounds it. */
export function TotalCost({ query }: { query: UseQueryResult<HistoryCosts> }): ReactNode {
  const { data, error } = query;
  if (!data) {
    return (
      error && (
        <Toolbar below>
          <ToolbarText>What history takes could not be loaded: {error.message}</ToolbarText>
        </Toolbar>
      )
    );
  }
  if (data.items.length === 0) return null;
  const total = data.items.reduce((sum, { historyBytes }) => sum + historyBytes, 0);
  return (
    <Toolbar below>
      <b>History takes {formatBytes(total)} in all.</b>
      <ToolbarText>
        Each table's history is kept for {keptFor(data.retention)}, and may take{' '}
        {formatBytes(data.retention.tableGigabytes * 1e9)} more than one copy of the table.
      </ToolbarText>
    </Toolbar>
  );
}
