import type { Json } from '@headrace/flow';

/** More would slow the page, and could not be read in a cell or its tooltip. */
const LONGEST = 2000;

/** A value as the server wrote it: no zone, rounding or separator is applied. */
export function cellText(value: Json | undefined, type: string): string {
  const scale = /^DECIMAL\(\d+,(\d+)\)$/.exec(type)?.[1];
  if (typeof value === 'number' && scale) return withScale(value, Number(scale));
  const text = typeof value === 'string' ? value : JSON.stringify(value ?? null);
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}

/** JSON drops a decimal's last zeros. `toFixed` would put the nearest double's digits there. */
function withScale(value: number, scale: number): string {
  const [mantissa = '', exponent] = Math.abs(value).toExponential().split('e');
  const digits = mantissa.replace('.', '').padEnd(Number(exponent) + 1 + scale, '0');
  const whole = `${'0'.repeat(Math.max(0, -Number(exponent)))}${digits}`;
  const point = whole.length - scale;
  return `${value < 0 ? '-' : ''}${whole.slice(0, point)}${scale ? '.' : ''}${whole.slice(point)}`;
}
