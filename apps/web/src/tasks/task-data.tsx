import { MAIN_PORT } from '@headrace/flow';
import type { Output } from '@headrace/server/api';
import { Anchor, Button, NativeSelect, Table } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { path } from '../api/client.ts';
import {
  OUTPUT_PAGE,
  type OutputId,
  taskPath,
  useOutputFiles,
  useOutputRows,
} from '../api/tasks.ts';
import { countOf, formatBytes, formatCount } from '../ui/format.ts';
import { ListTable } from '../ui/list-table.tsx';
import { RowsGrid } from '../ui/rows-grid.tsx';
import { Loaded } from '../ui/states.tsx';
import { Pager, Toolbar, ToolbarText } from '../ui/toolbar.tsx';

export interface DataSource {
  id: OutputId;
  output: Output;
}

const nameOf = ({ id: { node, port } }: DataSource): string =>
  port === MAIN_PORT ? node : `${node}.${port}`;

/** The rows or files of one of `sources`, a page at a time. */
export function TaskData({ sources }: { sources: DataSource[] }): ReactNode {
  const [{ name, offset }, show] = useState({ name: '', offset: 0 });
  const source = sources.find((it) => nameOf(it) === name) ?? sources[0];
  if (!source) return null;
  const { id, output } = source;
  const total = output.rows ?? output.files;
  const end = Math.min(offset + OUTPUT_PAGE, total);
  const Page = output.kind === 'rows' ? RowsPage : FilesPage;
  const facts = [
    countOf(total, output.kind === 'rows' ? 'row' : 'file'),
    output.columns && countOf(output.columns.length, 'column'),
    formatBytes(output.bytes),
  ];

  return (
    <>
      <Page key={nameOf(source)} id={id} offset={offset} />
      <Toolbar below>
        {sources.length > 1 ? (
          <NativeSelect
            size="xs"
            aria-label="Source"
            data={sources.map(nameOf)}
            value={nameOf(source)}
            onChange={(event) => show({ name: event.target.value, offset: 0 })}
          />
        ) : (
          <b>{nameOf(source)}</b>
        )}
        <ToolbarText>
          {total > OUTPUT_PAGE && `${formatCount(offset + 1)}–${formatCount(end)} of `}
          {facts.filter(Boolean).join(' · ')}
        </ToolbarText>
        {total > OUTPUT_PAGE && (
          <Pager
            labels={['Previous page', 'Next page']}
            onBack={offset > 0 ? () => show({ name, offset: offset - OUTPUT_PAGE }) : undefined}
            onNext={end < total ? () => show({ name, offset: end }) : undefined}
          />
        )}
        {output.kind === 'rows' &&
          ['CSV', 'Parquet'].map((format) => (
            <Button
              key={format}
              component="a"
              href={`/api${taskPath(id)}${path`/rows/download?port=${id.port}&format=${format.toLowerCase()}`}`}
              download
              aria-label={`Download ${format}`}
              size="compact-xs"
              h={26}
              variant="default"
              leftSection={<IconDownload size={14} aria-hidden />}
            >
              {format}
            </Button>
          ))}
      </Toolbar>
    </>
  );
}

interface PageProps {
  id: OutputId;
  offset: number;
}

function RowsPage({ id, offset }: PageProps): ReactNode {
  const label = offset === 0 ? 'First rows' : `Rows from ${formatCount(offset + 1)}`;
  return (
    <Loaded query={useOutputRows(id, offset)}>
      {(data) => <RowsGrid key={offset} data={data} label={label} />}
    </Loaded>
  );
}

function FilesPage({ id, offset }: PageProps): ReactNode {
  const linkTo = (index: number): string =>
    `/api${taskPath(id)}${path`/files/${index}?port=${id.port}`}`;
  return (
    <Loaded query={useOutputFiles(id, offset)}>
      {({ items }) => (
        <ListTable label="Files" columns={{ File: undefined, Size: 160 }}>
          {items.map(({ index, name, bytes, kept }) => (
            <Table.Tr key={index}>
              <Table.Td>
                {kept ? (
                  <Anchor href={linkTo(index)} download inherit c="var(--accent)">
                    {name}
                  </Anchor>
                ) : (
                  `${name} (no longer kept)`
                )}
              </Table.Td>
              <Table.Td>{formatBytes(bytes)}</Table.Td>
            </Table.Tr>
          ))}
        </ListTable>
      )}
    </Loaded>
  );
}
