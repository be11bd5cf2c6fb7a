import type * as DuckDb from '@duckdb/node-api';
import type { Json, SqlValue, SqlValues } from '@headrace/flow';

export type Driver = typeof DuckDb;

type Bindings = [Record<string, DuckDb.DuckDBValue>, Record<string, DuckDb.DuckDBType>];

export function toBindings(driver: Driver, values: SqlValues): Bindings {
  const entries = Object.entries(values);
  return [
    Object.fromEntries(entries.map(([name, value]) => [name, toDuckDb(driver, value)])),
    Object.fromEntries(
      entries.map(([name, { type, list }]) => [
        name,
        list ? driver.LIST(driver[type]) : driver[type],
      ]),
    ),
  ];
}

function toDuckDb(driver: Driver, { type, value }: SqlValue): DuckDb.DuckDBValue {
  if (value === null) return null;
  if (Array.isArray(value)) {
    return driver.listValue(value.map((item) => toDuckDb(driver, { type, value: item })));
  }
  if (type === 'BIGINT') return BigInt(value);
  if (type !== 'DATE' && type !== 'TIMESTAMP') return value;
  const [day, time = '00:00'] = String(value).split(/[T ]/);
  const millis = Date.parse(`${day}T${time}Z`);
  return type === 'DATE'
    ? driver.dateValue(Math.floor(millis / 86_400_000))
    : driver.timestampValue(BigInt(millis) * 1000n);
}

/** Gives a JSON number wherever that is exact, and text otherwise. */
export function jsonConverter(driver: Driver): DuckDb.DuckDBValueConverter<Json> {
  const { DuckDBTypeId: ids } = driver;
  return (value, type, converter) => {
    if (value === null) return null;
    if (type.typeId === ids.INTERVAL) return String(value);
    if (typeof value === 'bigint' || type.typeId === ids.DECIMAL) return exactNumber(String(value));
    if (type.typeId === ids.FLOAT && Number.isFinite(value)) return shortestFloat(Number(value));
    return driver.JsonDuckDBValueConverter(value, type, converter);
  };
}

function exactNumber(text: string): number | string {
  const digits = text.includes('.') ? text.replace(/\.?0*$/, '') : text;
  const number = Number(digits);
  const isExact = digits.includes('.')
    ? digits.replace(/^[-0.]+|\./g, '').length <= 15
    : Number.isSafeInteger(number);
  return isExact ? number : text;
}

/** A 32-bit 0.1 widens to 0.10000000149, which is not what anyone stored. */
function shortestFloat(value: number): number {
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}
