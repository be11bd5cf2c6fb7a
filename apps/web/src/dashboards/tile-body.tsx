import type { Drawing } from '@headrace/flow';
import type { TileRows } from '@headrace/server/api';
import { Anchor, Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { DrawnRows, Quiet } from '../charts/drawn-rows.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import { formatCount } from '../ui/format.ts';
import { Loading } from '../ui/states.tsx';
import classes from './dashboards.module.css';

interface TileBodyProps {
  query: UseQueryResult<TileRows>;
  drawing: Drawing;
  label: string;
}

/** A tile's chart, or what it is waiting for, or what went wrong with it alone. */
export function TileBody({ query, drawing, label }: TileBodyProps): ReactNode {
  const { data, error } = query;
  if (error) {
    return (
      <div className={classes.failure}>
        <ErrorBox>
          {error.message}{' '}
          <Anchor
            component="button"
            inherit
            c="inherit"
            underline="always"
            onClick={() => query.refetch()}
          >
            Try again
          </Anchor>
        </ErrorBox>
      </div>
    );
  }
  if (!data) return <Loading />;
  if (data.missing.length > 0) {
    return <Quiet>No data yet. Waiting for {data.missing.join(', ')}.</Quiet>;
  }
  return (
    <>
      <DrawnRows drawing={drawing} result={data} label={label} />
      {data.truncated && drawing.type !== 'number' && (
        <Text fz={11} c="var(--caution)">
          Only the first {formatCount(data.rows.length)} rows are shown.
        </Text>
      )}
    </>
  );
}
