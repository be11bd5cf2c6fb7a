import { type Drawing, formatMillis } from '@headrace/flow';
import type { Rows } from '@headrace/server/api';
import { Button, Center, Loader, SegmentedControl } from '@mantine/core';
import { IconCheck, IconDownload, IconPlayerStop, IconTerminal2 } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { fetchResult, type Statement } from '../api/queries.ts';
import { QuickChart } from '../charts/quick-chart.tsx';
import { AddToDashboard } from '../dashboards/add-to-dashboard.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import { countOf } from '../ui/format.ts';
import { RowsGrid } from '../ui/rows-grid.tsx';
import { Notice } from '../ui/states.tsx';
import { Elapsed } from '../ui/time.tsx';
import { Toolbar, ToolbarText } from '../ui/toolbar.tsx';
import classes from './console.module.css';
import { type Cancellable, useCancellable } from './use-cancellable.ts';

export interface Answer {
  statement: Statement;
  result: Rows;
  millis: number;
}

const FORMATS = [
  { format: 'csv', label: 'CSV' },
  { format: 'parquet', label: 'Parquet' },
] as const;

export function ResultPane({ query }: { query: Cancellable<Statement, Answer> }): ReactNode {
  const [view, setView] = useState('Rows');
  if (query.error) return <ErrorBox flush>{query.error.message}</ErrorBox>;
  if (query.output) return <Result answer={query.output} view={view} onView={setView} />;
  if (query.state === 'running') {
    return (
      <Center flex={1} c="dimmed" role="status" aria-label="Running">
        <Loader size="sm" color="gray" mr="sm" />
        <Elapsed from={new Date(query.startedAt).toISOString()} to={null} />
      </Center>
    );
  }
  return query.state === 'cancelled' ? (
    <Notice icon={IconPlayerStop} title="Cancelled">
      Change the query, or run it again.
    </Notice>
  ) : (
    <Notice icon={IconTerminal2} title="Write a query, then run it">
      A table goes by schema.table. SHOW TABLES, DESCRIBE and SUMMARIZE work too.
    </Notice>
  );
}

interface ResultProps {
  answer: Answer;
  view: string;
  onView(view: string): void;
}

function Result({ answer: { statement, result, millis }, view, onView }: ResultProps): ReactNode {
  const [drawing, setDrawing] = useState<Drawing>();
  const download = useCancellable(async (format: 'csv' | 'parquet', signal) =>
    save(await fetchResult(statement, format, signal), `result.${format}`),
  );
  const { columns, rows, truncated } = result;
  if (columns.length === 0) {
    return (
      <Notice icon={IconCheck} title="Done">
        It took {formatMillis(millis)}, and gave no rows.
      </Notice>
    );
  }
  return (
    <>
      <Toolbar>
        <SegmentedControl
          size="xs"
          aria-label="Show as"
          data={['Rows', 'Chart']}
          value={view}
          onChange={onView}
        />
        <ToolbarText>
          <output>
            {truncated && 'The first '}
            {countOf(rows.length, 'row')} in {formatMillis(millis)}
            {truncated && '. A download has them all.'}
          </output>
        </ToolbarText>
        {FORMATS.map(({ format, label }) => {
          const isBusy = download.state === 'running' && download.input === format;
          return (
            <Button
              key={format}
              size="xs"
              variant="default"
              aria-label={isBusy ? 'Cancel the download' : `Download ${label}`}
              leftSection={isBusy ? <Loader size={14} /> : <IconDownload size={14} aria-hidden />}
              onClick={isBusy ? download.cancel : () => download.start(format)}
            >
              {isBusy ? 'Cancel' : label}
            </Button>
          );
        })}
        {!statement.connection && (
          <AddToDashboard sql={statement.sql} columns={columns} rows={rows} drawing={drawing} />
        )}
      </Toolbar>
      {download.error && <ErrorBox flush>{download.error.message}</ErrorBox>}
      {view === 'Rows' ? (
        <RowsGrid data={result} label="Result" />
      ) : (
        <div className={classes.chart}>
          <QuickChart columns={columns} rows={rows} onChange={setDrawing} />
        </div>
      )}
    </>
  );
}

function save(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // Some browsers start to read it only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
