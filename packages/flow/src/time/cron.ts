import { CronExpressionParser } from 'cron-parser';
import cronstrue from 'cronstrue';
import { messageOf, UserError } from '../errors.ts';

/** A cron expression over wall-clock time, which is given as if it were UTC. */
export interface Cron {
  /** Whether it fires in every hour of the day. */
  everyHour: boolean;
  next(afterWallClock: number): number | undefined;
}

const LAST_YEAR = 2199;
const MACROS: Record<string, string> = {
  '@hourly': '0 * * * *',
  '@daily': '0 0 * * *',
  '@weekly': '0 0 * * SUN',
  '@monthly': '0 0 1 * *',
  '@yearly': '0 0 1 1 *',
};

function fieldsOf(cron: string): string[] {
  return (MACROS[cron.trim()] ?? cron).trim().split(/\s+/);
}

/** Reads the Unix, Spring (NiFi 2) and Quartz (NiFi 1, DolphinScheduler) spellings. */
export function parseCron(cron: string): Cron {
  const fields = fieldsOf(cron);
  if (fields.length < 5 || fields.length > 7) {
    throw new UserError(
      `expected five fields, such as "0 12 * * *" for noon, but found ${fields.length}`,
    );
  }
  refuseAmbiguity(fields);
  const years = parseYears(fields[6] ?? '*');
  let expression: ReturnType<typeof CronExpressionParser.parse>;
  try {
    expression = CronExpressionParser.parse(fields.slice(0, 6).join(' '), { tz: 'UTC' });
    expression.next();
  } catch (error) {
    throw new UserError(`"${cron}" is not a schedule: ${messageOf(error)}`);
  }
  const next = (after: number): number | undefined => {
    expression.reset(new Date(after));
    const time = expression.next().toDate();
    const year = years.find((it) => it >= time.getUTCFullYear());
    if (year === undefined) return undefined;
    return year === time.getUTCFullYear() ? time.getTime() : next(Date.UTC(year, 0, 1) - 1);
  };
  return { everyHour: expression.fields.hour.values.length === 24, next };
}

function refuseAmbiguity(fields: string[]): void {
  if (fields.some((field) => /(^|,)H/i.test(field))) {
    throw new UserError('"H" is not supported. Write the minute or hour itself');
  }
  // Quartz needs a "?" in one day field, so without one a number can only have its Unix meaning.
  const mayBeQuartz = fields.length === 7 || (fields.length === 6 && fields[3] === '?');
  const weekdays = fields[5] ?? '';
  if (mayBeQuartz && /(^|[,-])\d/.test(weekdays)) {
    throw new UserError(
      `weekday "${weekdays}" is ambiguous: 1 is Sunday in DolphinScheduler and NiFi 1, but ` +
        'Monday in NiFi 2 and Unix. Use names, such as MON-FRI, FRIL or MON#2',
    );
  }
}

function parseYears(field: string): number[] {
  const years = field.split(',').flatMap((part) => {
    const match = /^(?:[*?]|(\d{4})(?:-(\d{4}))?)(?:\/([1-9]\d*))?$/.exec(part);
    if (!match) throw new UserError(`"${field}" is not a year, a range of years or *`);
    const [, first, last, step] = match;
    const from = Number(first ?? 1970);
    const to = Number(last ?? (first && !step ? first : LAST_YEAR));
    const stride = Number(step ?? 1);
    const length = Math.floor((to - from) / stride) + 1;
    return Array.from({ length }, (_, index) => from + index * stride);
  });
  return years.sort((a, b) => a - b);
}

/** `At 12:00, Monday through Friday` */
export function describeCron(cron: string): string {
  const words = cronstrue.toString(fieldsOf(cron).join(' '), {
    use24HourTimeFormat: true,
    throwExceptionOnParseError: false,
  });
  return /^At [\d:]+$/.test(words) ? `Every day at ${words.slice(3)}` : words;
}
