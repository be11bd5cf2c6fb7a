import { PermanentError } from '@headrace/flow';
import type { Session } from '../duckdb/session.ts';
import { quoteName } from '../duckdb/sql-text.ts';

/** Throws for a row of `scan` whose key is null or, unless that is allowed, another row's too. */
export async function assertKeys(
  session: Session,
  scan: string,
  keys: string[],
  { mayRepeat = false, advice = 'Add the column that tells them apart to the key.' } = {},
): Promise<void> {
  const names = keys.map(quoteName);
  const hasNull = names.map((name) => `${name} is null`).join(' or ');
  const texts = `[${names.map((name) => `${name}::varchar`).join()}] as texts`;
  const [fault] = await session.all<{ texts: (string | null)[]; rows: number }>(
    mayRepeat
      ? `select ${texts}, 1 as rows from ${scan} where ${hasNull} limit 1`
      : `select ${texts}, count(*) as rows from ${scan}
         group by ${names.join()} having ${hasNull} or count(*) > 1 limit 1`,
  );
  if (!fault) return;
  const key = keys.map((name, index) => `${name} = ${fault.texts[index]}`).join(', ');
  throw new PermanentError(
    fault.texts.includes(null)
      ? `an input row has a null key (${key}). Give such rows a key, or set them aside with CheckRows.`
      : `${fault.rows} input rows have the same key (${key}). ${advice}`,
  );
}
