import runs from './0001-runs.ts';
import alerts from './0002-alerts.ts';
import team from './0003-team.ts';
import batches from './0004-batches.ts';
import loads from './0005-loads.ts';
import owed from './0006-owed.ts';
import undo from './0007-undo.ts';

/** In order. A released migration is never edited: a change is a new one at the end. */
export const MIGRATIONS: string[] = [runs, alerts, team, batches, loads, owed, undo];
