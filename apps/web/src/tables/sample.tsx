import type { Rows, TableStats } from '@headrace/server/api';
import { IconTable } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useSample } from '../api/tables.ts';
import { formatCount } from '../ui/format.ts';
import { RowsGrid } from '../ui/rows-grid.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { Toolbar, ToolbarText } from '../ui/toolbar.tsx';

export function Sample({ table }: { table: TableStats }): ReactNode {
  return (
    <Loaded query={useSample(table)}>
      {(data) =>
        table.rows === 0 ? (
          <Notice icon={IconTable} title="No rows">
            Its last write left the table empty. The History tab has its earlier versions.
          </Notice>
        ) : (
          <FirstRows label="Sample rows" data={data} total={table.rows} />
        )
      }
    </Loaded>
  );
}

interface FirstRowsProps {
  label: string;
  data: Rows;
  /** How many rows there are in all. */
  total: number;
}

export function FirstRows({ label, data, total }: FirstRowsProps): ReactNode {
  return (
    <>
      <RowsGrid data={data} label={label} />
      <Toolbar below>
        <ToolbarText>
          {data.truncated
            ? `The first ${data.rows.length} of ${formatCount(total)} rows`
            : 'All rows'}
        </ToolbarText>
      </Toolbar>
    </>
  );
}
