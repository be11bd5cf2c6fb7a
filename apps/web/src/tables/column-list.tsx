import type { ColumnProfile, Profile, TableStats } from '@headrace/server/api';
import { Skeleton, Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useProfile } from '../api/tables.ts';
import { Callout } from '../ui/callout.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import { countOf, formatCount } from '../ui/format.ts';
import { ListTable } from '../ui/list-table.tsx';
import classes from './tables.module.css';

const COLUMNS = {
  Column: undefined,
  Nulls: 100,
  Distinct: 120,
  'Least and greatest': 250,
  Mean: 150,
  Values: 320,
};

const percent = new Intl.NumberFormat('en-US', { style: 'percent', maximumFractionDigits: 1 });
const rounded = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 6 });

/** Never rounds a few to none, or nearly all to all. */
function shareOf(part: number, whole: number): string {
  const share = part / (whole || 1);
  if (share > 0 && share < 0.001) return '<0.1%';
  return share < 1 && share > 0.999 ? '>99.9%' : percent.format(share);
}

/** The names and types show at once, and the figures when the rows have been read. */
export function ColumnList({ table }: { table: TableStats }): ReactNode {
  const { data: profile, error, isPlaceholderData } = useProfile(table);
  return (
    <div className={classes.list} data-figures="2 3 5">
      {error && <ErrorBox flush>The columns could not be profiled: {error.message}</ErrorBox>}
      {profile && !isPlaceholderData && profile.rows < table.rows && (
        <Callout>
          These figures are of {formatCount(profile.rows)} rows, from a spread of the partitions.
        </Callout>
      )}
      <ListTable label="Columns" columns={COLUMNS} scrollable>
        {table.columns.map(({ name, type }) => {
          const column = profile?.columns.find((it) => it.name === name);
          return (
            <Table.Tr key={name} h={60}>
              <Table.Td>
                <Text inherit fw={600} truncate title={name}>
                  {name}
                </Text>
                <Text fz="xs" c="dimmed" truncate title={type}>
                  {type}
                  {table.partitionBy.includes(name) && ', partition key'}
                </Text>
              </Table.Td>
              {profile && column ? (
                <Figures column={column} profile={profile} />
              ) : (
                <Table.Td colSpan={5}>{!error && <Skeleton h={10} />}</Table.Td>
              )}
            </Table.Tr>
          );
        })}
      </ListTable>
    </div>
  );
}

function Figures({ column, profile }: { column: ColumnProfile; profile: Profile }): ReactNode {
  const { nulls, distinct, min, max, mean, histogram, top } = column;
  return (
    <>
      <Table.Td title={countOf(nulls, 'row')} c={nulls === 0 ? 'dimmed' : undefined}>
        {shareOf(nulls, profile.rows)}
      </Table.Td>
      <Table.Td title={profile.estimated ? 'An estimate' : undefined}>
        {profile.estimated && '≈ '}
        {formatCount(distinct)}
      </Table.Td>
      <Table.Td className={classes.range}>
        <div title={min ?? undefined}>{min ?? '–'}</div>
        <div title={max ?? undefined}>{max}</div>
      </Table.Td>
      <Table.Td>{mean === null ? '–' : rounded.format(mean)}</Table.Td>
      <Table.Td>
        {histogram.length > 0 && <Histogram counts={histogram} />}
        {top.map(({ value, rows }) => (
          <div key={value} className={classes.value} title={`${value}: ${countOf(rows, 'row')}`}>
            <span>{value === '' ? <i>empty</i> : value}</span>
            <div style={{ width: `${(100 * rows) / profile.rows}%` }} />
            <span>{shareOf(rows, profile.rows)}</span>
          </div>
        ))}
      </Table.Td>
    </>
  );
}

function Histogram({ counts }: { counts: number[] }): ReactNode {
  const most = Math.max(...counts);
  const label = `Rows in equal steps from least to greatest: ${counts.join(', ')}`;
  return (
    <div className={classes.histogram} role="img" aria-label={label}>
      {[...counts.entries()].map(([step, rows]) => (
        <div
          key={step}
          title={countOf(rows, 'row')}
          style={{ height: `${(100 * rows) / most}%`, minHeight: rows > 0 ? 2 : 0 }}
        />
      ))}
    </div>
  );
}
