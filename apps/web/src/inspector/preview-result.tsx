import type { Preview } from '@headrace/server/api';
import { IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { ErrorBox } from '../ui/error-box.tsx';
import { countOf, formatBytes, formatCount } from '../ui/format.ts';
import { RowsGrid } from '../ui/rows-grid.tsx';
import { RelativeTime } from '../ui/time.tsx';
import classes from './inspector.module.css';

export function PreviewResult({ preview }: { preview: Preview }): ReactNode {
  const { status, node, message, rows, files, log, date, partial, sampledAt } = preview;
  if (status === 'failed') return <ErrorBox flush>{`Node "${node}" failed: ${message}`}</ErrorBox>;
  const facts = [
    rows &&
      `${rows.truncated ? `The first ${formatCount(rows.rows.length)} of ` : ''}${countOf(rows.count, 'row')}`,
    rows && countOf(rows.columns.length, 'column'),
    `for ${date}`,
    partial && 'from a sample, so a run may see more',
  ];
  return (
    <>
      {[message, ...log]
        .filter(Boolean)
        .slice(0, 3)
        .map((line) => (
          <p key={line} className={classes.note}>
            <IconInfoCircle size={14} aria-hidden />
            {line}
          </p>
        ))}
      {rows && (
        <RowsGrid
          data={rows}
          label="Sample rows"
          notes={rows.nulls.map((count) => (count > 0 ? countOf(count, 'null') : 'no nulls'))}
        />
      )}
      {!rows && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <section className={classes.files} aria-label="Sample files" tabIndex={0}>
          {files.map(({ name, bytes, head }, index) => (
            <figure key={index}>
              <figcaption>
                {name} <small>{formatBytes(bytes)}</small>
              </figcaption>
              {head !== null && <pre>{head}</pre>}
            </figure>
          ))}
        </section>
      )}
      {sampledAt && (
        <p className={classes.footer}>
          {facts.filter(Boolean).join(' · ')} · fetched <RelativeTime at={sampledAt} />
        </p>
      )}
    </>
  );
}
