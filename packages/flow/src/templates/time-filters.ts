import { Drop, type FilterImplOptions, filters, type Liquid } from 'liquidjs';
import { DateTime } from 'luxon';

/** A moment in a template. It prints as wall-clock time, and keeps its zone for the filters. */
export class Moment extends Drop {
  readonly #time: DateTime;
  readonly #text: string;

  constructor(time: DateTime, text: string = time.toFormat("yyyy-MM-dd'T'HH:mm:ss")) {
    super();
    this.#time = time;
    this.#text = text;
  }

  override valueOf(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#text;
  }

  /** Text without a zone is wall-clock time in the flow's zone, never in the machine's. */
  static timeOf(value: unknown, zone: string): DateTime {
    if (value instanceof Moment) return value.#time;
    const time = DateTime.fromISO(String(value).replace(' ', 'T'), { zone, setZone: true });
    if (!time.isValid) throw new Error(`"${value}" is not a date or a time`);
    return time;
  }
}

type Filter = Extract<FilterImplOptions, (...args: never[]) => unknown>;
type FilterThis = ThisParameterType<Filter>;

const UNITS = ['minute', 'hour', 'day', 'week', 'month', 'year'];

function timeOf(filter: FilterThis, value: unknown): DateTime {
  return Moment.timeOf(value, String(filter.context.getSync(['timezone'])));
}

export function registerTimeFilters(liquid: Liquid): void {
  liquid.registerFilter('utc', function (value: unknown) {
    return new Moment(timeOf(this, value).toUTC());
  });
  liquid.registerFilter('unix', function (value: unknown) {
    return timeOf(this, value).toUnixInteger();
  });
  liquid.registerFilter('shift', function (value: unknown, count: unknown, units = 'day') {
    const unit = String(units).replace(/s$/, '');
    if (!UNITS.includes(unit) || !Number.isInteger(Number(count))) {
      throw new Error(`shift takes a whole number and one of ${UNITS.join(', ')}`);
    }
    const time = timeOf(this, value).plus({ [unit]: Number(count) });
    const staysDate = String(value?.valueOf()).length === 10 && UNITS.indexOf(unit) > 1;
    return staysDate ? new Moment(time, time.toFormat('yyyy-MM-dd')) : new Moment(time);
  });
  liquid.registerFilter('date', function (value: unknown, format = '%Y-%m-%d') {
    const time = timeOf(this, value);
    return (filters.date as Filter).call(this, time.toJSDate(), format, -time.offset);
  });
}
