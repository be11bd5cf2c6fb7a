import type { ReactNode } from 'react';
import { path } from '../../api/client.ts';
import type { Drop } from '../../api/tables.ts';
import { Callout } from '../../ui/callout.tsx';
import { countOf } from '../../ui/format.ts';
import { TextLink } from '../../ui/text-link.tsx';
import { RelativeTime } from '../../ui/time.tsx';
import { BringBackButton } from './bring-back-button.tsx';
import { TableHistory } from './table-history.tsx';

/** The page of a table that is gone but still has its history. */
export function DroppedTable({ name, drop }: { name: string; drop: Drop }): ReactNode {
  const { version, at, by, undoes, removed, canBringBack } = drop;
  const button = canBringBack && <BringBackButton name={name} drop={version} variant="filled" />;
  return (
    <>
      <Callout action={button}>
        This table was dropped <RelativeTime at={at} />
        {by && ` by ${by}`}
        {undoes && (
          <>
            , who undid <TextLink to={path`/runs/${undoes}`}>the run that created it</TextLink>
          </>
        )}
        {canBringBack
          ? `. It can be brought back, with its ${countOf(removed, 'row')}, while its history is kept.`
          : '. Its rows are no longer kept.'}
      </Callout>
      <TableHistory name={name} stamp={`drop ${version}`} />
    </>
  );
}
