import type { Slice, Variable } from './file.ts';

/** What NetCDF leaves where nothing was written, unless a variable names a value of its own. */
const DEFAULT_FILL: Record<string, number> = {
  i2: -32_767,
  u2: 65_535,
  i4: -2_147_483_647,
  u4: 4_294_967_295,
  f4: 9.969209968386869e36,
  f8: 9.969209968386869e36,
};

const MICROS: [RegExp, number][] = [
  [/^(days?|d)$/, 86_400e6],
  [/^(hours?|hrs?|h)$/, 3600e6],
  [/^(minutes?|mins?)$/, 60e6],
  [/^(seconds?|secs?|s)$/, 1e6],
  [/^milliseconds?$/, 1e3],
  [/^microseconds?$/, 1],
  [/^nanoseconds?$/, 1e-3],
];
const SINCE =
  /^\s*(\w+) since (\d{1,4})-(\d\d?)-(\d\d?)(?:[ T](\d\d?)(?::(\d\d?)(?::([\d.]+))?)?)? ?(?:Z|UTC|([+-])(\d\d?):?(\d\d)?)?\s*$/i;
const FIRST_GREGORIAN_YEAR = 1583;

/** How a count such as "hours since 1900-01-01" becomes microseconds since 1970, if it is one. */
export function timeScaleOf({
  attributes,
}: Variable): { unit: number; origin: number } | undefined {
  const [, word = '', ...parts] = SINCE.exec(String(attributes.units)) ?? [];
  const unit = MICROS.find(([pattern]) => pattern.test(word.toLowerCase()))?.[1];
  const [
    year = 0,
    month = 1,
    day,
    hour = 0,
    minute = 0,
    second = 0,
    ,
    zoneHours = 0,
    zoneMinutes = 0,
  ] = parts.map((part) => Number(part ?? 0));
  // In other calendars, such as one of 360 days, the count names no real moment.
  const calendar = String(attributes.calendar ?? 'standard').toLowerCase();
  const isMixed = calendar === 'standard' || calendar === 'gregorian';
  const isReal = isMixed ? year >= FIRST_GREGORIAN_YEAR : calendar === 'proleptic_gregorian';
  if (unit === undefined || !isReal) return undefined;
  const offset = (parts[6] === '-' ? -1 : 1) * (zoneHours * 60 + zoneMinutes);
  const seconds = (hour * 60 + minute - offset) * 60 + second;
  return { unit, origin: new Date(0).setUTCFullYear(year, month - 1, day) * 1000 + seconds * 1e6 };
}

/** Unpacked, with NaN for what is missing, and a time as microseconds since 1970. */
export function readValues(variable: Variable, slice: Slice): Float64Array {
  const { type, attributes } = variable;
  const numbers = (name: string): number[] => [attributes[name] ?? []].flat().map(Number);
  const [scale = 1] = numbers('scale_factor');
  const [offset = 0] = numbers('add_offset');
  const [fill = DEFAULT_FILL[type] ?? Number.NaN] = numbers('_FillValue');
  const missing = [fill, ...numbers('missing_value')].map(type === 'f4' ? Math.fround : Number);
  const wrap = String(attributes._Unsigned) === 'true' ? 256 ** Number(type[1]) : 0;
  const time = timeScaleOf(variable);

  const stored = variable.read(slice);
  const values = new Float64Array(stored.length);
  for (let index = 0; index < values.length; index++) {
    const raw = Number(stored[index]);
    const value = missing.includes(raw)
      ? Number.NaN
      : (raw < 0 ? raw + wrap : raw) * scale + offset;
    values[index] = time ? Math.round(time.origin + value * time.unit) : value;
  }
  return values;
}

/** As written: a latitude of 17.1 in 32 bits would otherwise be 17.100000381, and join nothing. */
export function readCoordinates(variable: Variable): Float64Array {
  const values = readValues(variable, [[0, variable.dimensions[0]?.size ?? 0]]);
  if (variable.type !== 'f4' || timeScaleOf(variable)) return values;
  return values.map((value) => {
    const short = Number(value.toPrecision(7));
    return Math.fround(short) === value ? short : value;
  });
}
