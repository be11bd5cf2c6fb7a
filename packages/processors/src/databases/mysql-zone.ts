import { formatOffset, offsetOfBound } from '@headrace/flow';
import { replaceComparedBounds } from '../sql-engines/bounds.ts';
import { allRows, type SessionZone, type SqlEngine } from '../sql-engines/engine.ts';
import { quoteString, tokensOf } from '../sql-engines/sql-text.ts';

/** What a session's zone means for the statements that it is sent, and the times that it gives. */
export interface MySqlZone {
  /** Turns the text of a TIMESTAMP into that of a moment. */
  suffix: string;
  /** Whether that text can stand for two moments. */
  repeatsTimes: boolean;
  fitBounds(statement: string): Promise<string>;
}

/**
 * A server knows a zone by name only if its zone tables are loaded. Otherwise the session gets the
 * offset at the period's start, as it does where the name would leave a bound in doubt.
 */
export async function enterZone(engine: SqlEngine, zone: SessionZone): Promise<MySqlZone> {
  const name = quoteString(zone.name, 'mysql');
  const [[known] = []] = await allRows(engine, `select convert_tz(now(), '+00:00', ${name})`);
  if (known && (zone.start.offset ?? zone.end.offset) === undefined) {
    await allRows(engine, `set time_zone = ${name}`);
    return { suffix: ` ${zone.name}`, repeatsTimes: true, fitBounds: async (it) => it };
  }
  const offset = offsetOfBound(zone.start, zone.name);
  const shift = offset - offsetOfBound(zone.end, zone.name);
  const suffix = formatOffset(offset);
  await allRows(engine, `set time_zone = '${suffix}'`);
  return {
    suffix,
    repeatsTimes: false,
    fitBounds: async (it) => (shift === 0 ? it : shiftEnd(engine, it, shift, known ? null : zone)),
  };
}

/**
 * The clocks change within the period, and the session's offset does not. So `$end` must move where
 * it is compared with a TIMESTAMP, which is a moment, and stay where it meets a DATETIME.
 */
async function shiftEnd(
  engine: SqlEngine,
  statement: string,
  minutes: number,
  unknownZone: SessionZone | null,
): Promise<string> {
  const types = await timeColumnsNamed(engine, statement);
  const fitted = replaceComparedBounds(statement, 'mysql', (bound, other) => {
    const isMoment = bound === 'end' && types.get(unquoted(other)) === 'timestamp';
    return isMoment ? `($end + interval ${minutes} minute)` : undefined;
  });
  const [doubtful] = [...types].find(([, type]) => type.includes('timestamp')) ?? [];
  if (doubtful && fitted === statement) {
    await unknownZone?.warn(
      `The clocks change in this period, and the server does not know ${unknownZone.name}, so ` +
        `SQL on "${doubtful}" may be off by ${Math.abs(minutes)} minutes. Load the server's zone ` +
        'tables, or compare that column directly with $start and $end',
    );
  }
  return fitted;
}

const unquoted = (word: string): string => word.replace(/^`|`$/g, '').toLowerCase();

/** By name: the types of the columns that a statement names, in the tables that it names. */
async function timeColumnsNamed(engine: SqlEngine, sql: string): Promise<Map<string, string>> {
  const names = [...tokensOf(sql, 'mysql')]
    .filter(({ text, isBlank }) => !isBlank && /^[\w`]/.test(text))
    .map(({ text }) => quoteString(unquoted(text), 'mysql'));
  if (names.length === 0) return new Map();
  const list = [...new Set(names)].join();
  const rows = await allRows(
    engine,
    `select lower(column_name), group_concat(distinct data_type) from information_schema.columns
     where (table_schema = database() or lower(table_schema) in (${list}))
       and lower(table_name) in (${list}) and lower(column_name) in (${list})
       and data_type in ('timestamp', 'datetime', 'date')
     group by 1`,
  );
  return new Map(rows.map(([name, types]) => [String(name), String(types)]));
}
