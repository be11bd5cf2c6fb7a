const DIGITS: Record<string, number> = {
  TINYINT: 3,
  UTINYINT: 3,
  SMALLINT: 5,
  USMALLINT: 5,
  INTEGER: 10,
  UINTEGER: 10,
  BIGINT: 19,
  UBIGINT: 20,
};
const MOST_DIGITS = 38;

const isInteger = (type: string): boolean => Object.hasOwn(DIGITS, type);
const isFloat = (type: string): boolean => type === 'FLOAT' || type === 'DOUBLE';
const isDecimal = (type: string): boolean => /^DECIMAL\(\d+,\d+\)$/.test(type);
const isWallClock = (type: string): boolean => type === 'DATE' || type === 'TIMESTAMP';

const isNumber = (type: string): boolean => isInteger(type) || isFloat(type) || isDecimal(type);

/** Whether a value of one type can also be a value of the other. */
export function isSameKind(a: string, b: string): boolean {
  return [isNumber, isWallClock].some((isKind) => isKind(a) && isKind(b));
}

/** How many digits an integer or a decimal has before its point, and after it. */
function digitsOf(type: string): { whole: number; scale: number } {
  const [precision = DIGITS[type] ?? 0, scale = 0] = type.match(/\d+/g)?.map(Number) ?? [];
  return { whole: precision - scale, scale };
}

/** The types to try for a column that is too narrow for values of its own kind, the best first. */
export function widerTypes(stored: string, incoming: string): string[] {
  if (isWallClock(stored)) return ['TIMESTAMP'];
  const both = [stored, incoming];
  if (both.every(isInteger)) return ['BIGINT', `DECIMAL(${MOST_DIGITS},0)`];
  // A decimal that the input asks for is the way to keep both fractions and long integers.
  if (both.some(isFloat)) return isDecimal(incoming) ? ['DOUBLE', incoming] : ['DOUBLE'];
  const [a, b] = [digitsOf(stored), digitsOf(incoming)];
  const scale = Math.max(a.scale, b.scale);
  return [`DECIMAL(${Math.min(MOST_DIGITS, Math.max(a.whole, b.whole) + scale)},${scale})`];
}

/** Whether the values of a partition column would still be spelled as their folders are named. */
export function keepsFolderNames(stored: string, wider: string): boolean {
  return [stored, wider].every((type) => isInteger(type) || /^DECIMAL\(\d+,0\)$/.test(type));
}
