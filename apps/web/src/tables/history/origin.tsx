import type { TableVersion } from '@headrace/server/api';
import type { ReactNode } from 'react';
import { path } from '../../api/client.ts';
import { TextLink } from '../../ui/text-link.tsx';
import { Writer } from '../writer.tsx';
import { actionWords } from './words.ts';

/** What made a version. An undo links to the run that it took back. */
export function Action({ version }: { version: TableVersion }): ReactNode {
  if (!version.undoes) return actionWords(version);
  return (
    <>
      Undo of <TextLink to={path`/runs/${version.undoes}`}>a run</TextLink>
    </>
  );
}

/** The person who asked for a version, or else the run that wrote it. */
export function Author({ version }: { version: TableVersion }): ReactNode {
  const { by, run, flow, node, date } = version;
  return by ?? <Writer writer={run && flow && node && date ? { run, flow, node, date } : null} />;
}
