import { clamp, drift, random } from '../random.ts';
import { HOUR } from '../time.ts';

/** An area of low pressure that moves in a straight line. */
export interface Low {
  /** In epoch milliseconds. */
  start: number;
  hours: number;
  from: [latitude: number, longitude: number];
  to: [latitude: number, longitude: number];
  depthHpa: number;
}

/** In ERA5's names and units. */
export type Air = Record<'u10' | 'v10' | 't2m' | 'd2m' | 'msl' | 'sp' | 'tp', number>;

const STORM_EVERY_HOURS = 96;
const RADIUS_DEGREES = 1.2;

/** Every four days, a simulated storm crosses from the sea to Vietnam's coast. */
export function passingStorms(seed: number, millis: number): Low[] {
  const turn = Math.floor(millis / HOUR / STORM_EVERY_HOURS);
  const latitude = 11 + 7 * random(seed, turn, 1);
  return [
    {
      start: (turn * STORM_EVERY_HOURS + 10) * HOUR,
      hours: 40 + Math.floor(20 * random(seed, turn, 2)),
      from: [latitude, 111.5],
      to: [latitude + 4 * random(seed, turn, 3), 105],
      depthHpa: 22 + 25 * random(seed, turn, 4),
    },
  ];
}

/** One hour's simulated weather, as a function of place. */
export function airAt(
  seed: number,
  millis: number,
  lows: Low[],
): (latitude: number, longitude: number) => Air {
  const hour = millis / HOUR;
  const winter = Math.cos((2 * Math.PI * (hour / 24 - 15)) / 365.25);
  const spell = drift(hour / 60, seed) - 0.5;
  const centres = lows.flatMap(({ start, hours, from, to, depthHpa }) => {
    const share = (millis - start) / HOUR / hours;
    const along = (axis: 0 | 1): number => from[axis] + share * (to[axis] - from[axis]);
    return share >= 0 && share < 1 ? [{ north: along(0), east: along(1), depthHpa }] : [];
  });
  return (latitude, longitude) => {
    const coast =
      105.6 + 3.4 * Math.exp(-(((latitude - 13) / 3.6) ** 2)) + Math.max(0, latitude - 19.5);
    const land = clamp(2 * (coast - longitude), 0, 1);
    const height = land * 900 * drift(latitude / 2, seed, 1) * drift(longitude / 1.5, seed, 2);
    const sun = Math.cos((2 * Math.PI * ((hour % 24) + longitude / 15 - 14)) / 24);
    const celsius =
      28.5 -
      (latitude - 8) * (0.25 + 0.35 * winter) -
      height / 150 +
      (0.6 + 4 * land) * sun +
      4 * spell;
    let [hpa, u10, v10] = [1011 + 3 * winter + 2 * spell, -3 * winter + 2 * spell, -2.5 * winter];
    let rain = Math.max(0, drift(hour / 5 + latitude / 3 + longitude / 4, seed, 3) - 0.75);
    for (const { north, east, depthHpa } of centres) {
      const [dy, dx] = [(latitude - north) / RADIUS_DEGREES, (longitude - east) / RADIUS_DEGREES];
      const dip = depthHpa * Math.exp(-(dx ** 2 + dy ** 2));
      [hpa, u10, v10, rain] = [hpa - dip, u10 - 2 * dip * dy, v10 + 2 * dip * dx, rain + dip / 3];
    }
    const t2m = celsius + 273.15;
    const d2m = t2m - 2.5 - land * (2 + 2 * sun);
    return {
      u10,
      v10,
      t2m,
      d2m,
      msl: 100 * hpa,
      sp: 100 * hpa * Math.exp(-height / 8400),
      tp: rain / 1000,
    };
  };
}
