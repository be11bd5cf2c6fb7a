import { drift, random } from '../random.ts';
import { datesBetween } from '../time.ts';

/** A simulated flight. Times are as the Bureau writes them: 1512 is 15:12. */
export interface Flight {
  date: string;
  carrier: string;
  number: number;
  origin: string;
  dest: string;
  scheduledDeparture: number;
  scheduledArrival: number;
  departure: number | null;
  arrival: number | null;
  depDelay: number | null;
  arrDelay: number | null;
  cancellationCode: string | null;
  diverted: boolean;
  airTime: number | null;
  distance: number;
  /** Minutes by carrier, weather, NAS, security and late aircraft, if it was 15 or more late. */
  causes: number[] | null;
}

/** Largest first. */
const CARRIERS = ['AA', 'DL', 'UA', 'WN', 'AS', 'B6', 'NK', 'F9', 'G4', 'HA'];
const AIRPORTS = Object.entries({
  ATL: [33.6, -84.4],
  ORD: [42.0, -87.9],
  DFW: [32.9, -97.0],
  DEN: [39.9, -104.7],
  CLT: [35.2, -80.9],
  LAX: [33.9, -118.4],
  SEA: [47.4, -122.3],
  PHX: [33.4, -112.0],
  LAS: [36.1, -115.2],
  IAH: [30.0, -95.3],
  MCO: [28.4, -81.3],
  SFO: [37.6, -122.4],
  EWR: [40.7, -74.2],
  BOS: [42.4, -71.0],
  MSP: [44.9, -93.2],
  DTW: [42.2, -83.4],
} as Record<string, [number, number]>);
const BUSY_BY_WEEKDAY = [1.02, 1.05, 0.96, 0.98, 1.05, 1.06, 0.88];

const clockTime = (minutes: number): number =>
  Math.floor(((minutes + 1440) % 1440) / 60) * 100 + ((minutes + 1440) % 60) || 2400;

/** `month` is such as 2024-03. Flights get later through the day, and in bad weather. */
export function* simulatedFlights(seed: number, month: string, perDay: number): Generator<Flight> {
  const days = datesBetween(`${month}-01`, `${month}-31`).filter((it) => it.startsWith(month));
  for (const date of days) {
    const day = Date.parse(date) / 86_400_000;
    const season = 1 + 0.07 * Math.cos(((day % 365.25) - 195) / 58.1);
    const count = Math.round(perDay * season * (BUSY_BY_WEEKDAY[new Date(date).getUTCDay()] ?? 1));
    for (let index = 0; index < count; index++) yield flightOf(seed, date, day, index);
  }
}

function flightOf(seed: number, date: string, day: number, index: number): Flight {
  const planned = (key: number): number => random(seed, index, key, day % 7);
  const chance = (key: number): number => random(seed, index, key, day);
  const rank = Math.floor(planned(1) ** 2 * CARRIERS.length);
  const from = Math.floor(planned(2) ** 1.5 * AIRPORTS.length);
  const to = (from + 1 + Math.floor(planned(3) * (AIRPORTS.length - 1))) % AIRPORTS.length;
  const [origin = '', [north, east] = [0, 0]] = AIRPORTS[from] ?? [];
  const [dest = '', [north2, east2] = [0, 0]] = AIRPORTS[to] ?? [];
  const distance = Math.round(69 * Math.hypot(north2 - north, 0.79 * (east2 - east)));
  const leaves = 330 + 5 * Math.floor(planned(4) * 204);
  const minutes = Math.round(40 + distance / 8);

  const weather = drift(day / 2, seed, from) ** 4;
  const risk = 0.03 + ((leaves - 330) / 1020) ** 2 * (0.2 + 0.07 * rank) + 0.3 * weather;
  const delay = Math.round(
    chance(5) < risk ? 20 - 45 * Math.log(1 - chance(6)) : 16 * chance(6) - 9,
  );
  const cancelled = chance(7) < 0.008 + 0.06 * weather;
  const diverted = !cancelled && chance(8) < 0.003;
  const arrDelay = cancelled || diverted ? null : delay + Math.round(20 * chance(9) - 14);
  const cause = [0.34, 0.34 + weather / 3, 0.7, 0.705, 1].findIndex((it) => chance(10) < it);
  return {
    ...{ date, carrier: CARRIERS[rank] ?? '', number: index + 1, origin, dest, distance },
    scheduledDeparture: clockTime(leaves),
    scheduledArrival: clockTime(leaves + minutes),
    departure: cancelled ? null : clockTime(leaves + delay),
    arrival: arrDelay === null ? null : clockTime(leaves + minutes + arrDelay),
    depDelay: cancelled ? null : delay,
    arrDelay,
    cancellationCode: cancelled ? ('ABCDA'[cause] ?? null) : null,
    diverted,
    airTime: arrDelay === null ? null : minutes - 25,
    causes: arrDelay !== null && arrDelay >= 15 ? [0, 0, 0, 0, 0].with(cause, arrDelay) : null,
  };
}
