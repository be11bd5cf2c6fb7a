import type { Run } from '@headrace/server/api';
import type { ReactNode } from 'react';
import { useRunChanges } from '../api/undo.ts';
import { historyAddress } from '../tables/addresses.ts';
import { changeWords } from '../tables/history/words.ts';
import { TextLink } from '../ui/text-link.tsx';
import classes from './run-changes.module.css';

/** What a run, with the flows that it called, did to each table. */
export function RunChanges({ run }: { run: Run }): ReactNode {
  const { data: changes = [], error } = useRunChanges(run);
  if (changes.length === 0 && !error) return null;
  return (
    <section className={classes.changes} aria-label="Changes to tables">
      <span>{run.undone ? 'Had changed' : 'Changed'}</span>
      <ul>
        {changes.map((change) => (
          <li key={change.table}>
            <TextLink to={historyAddress(change.table)}>{change.table}</TextLink>:{' '}
            {changeWords(change)}
          </li>
        ))}
        {error && changes.length === 0 && <li>This could not be loaded: {error.message}</li>}
      </ul>
    </section>
  );
}
