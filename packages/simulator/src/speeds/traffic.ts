import type { DateTime } from 'luxon';
import { clamp, drift, random } from '../random.ts';
import { datesBetween, HOUR, hoursOf, wallClock } from '../time.ts';
import { simulatedWeather } from '../weather/climate.ts';
import { buildLinks, type Link } from './links.ts';
import type { Reading, SpeedSource } from './source.ts';

const FIRST_DATE = '2010-01-01';
/** The one time that sensors with a dead clock report. */
const DEAD_CLOCK = '1978-01-01T00:00:00.000';
const MINUTES = [3, 8, 13, 18, 23, 28, 33, 38, 43, 48, 53, 58];
/** Keys that keep the random choices independent of each other. */
const [CHARACTER, MOOD, INCIDENT, OUTAGE, GLITCH, JITTER] = [1, 2, 3, 4, 5, 6];

/** Readings every five minutes from 2010 on. Unlike the real feed, it always has yesterday. */
export function simulatedSpeeds(seed: number, now: () => number): SpeedSource {
  const links = buildLinks();
  const weatherAt = simulatedWeather(seed);

  function readingsIn(hour: DateTime): Reading[] {
    const epochHour = hour.toMillis() / HOUR;
    const { rain, snowfall } = weatherAt(hour.toMillis());
    const grip = 1 - Math.min(0.4, (rain ?? 0) * 0.04 + (snowfall ?? 0) * 0.22);
    const prefix = wallClock(hour.toMillis()).slice(0, 14);
    const online = links.filter(
      (link) => random(seed, OUTAGE, link.index, Math.floor(epochHour / 8)) > 0.015,
    );
    return MINUTES.flatMap((minute) => {
      const time = `${prefix}${String(minute).padStart(2, '0')}:04.000`;
      return online.map((link) => {
        const keys = [link.index, epochHour, minute];
        const isDead = hasDeadSensor(link) || random(seed, GLITCH, ...keys) < 0.02;
        const jitter = 0.93 + 0.14 * random(seed, JITTER, ...keys);
        const speed = isDead ? 0 : usualSpeed(seed, link, hour, minute) * grip * jitter;
        return reading(link, time, speed);
      });
    });
  }

  return {
    dates: () => [
      DEAD_CLOCK.slice(0, 10),
      ...datesBetween(FIRST_DATE, wallClock(now()).slice(0, 10)),
    ],
    async readingsOn(date) {
      if (DEAD_CLOCK.startsWith(date)) {
        return links.filter(hasDeadSensor).map((link) => reading(link, DEAD_CLOCK, 13.04));
      }
      const published = hoursOf(date).filter((hour) => hour.toMillis() + HOUR <= now());
      return published.flatMap(readingsIn);
    },
  };
}

function hasDeadSensor(link: Link): boolean {
  return link.index % 43 === 21;
}

function usualSpeed(seed: number, link: Link, hour: DateTime, minute: number): number {
  const time = hour.hour + minute / 60;
  const peak = (at: number, width: number): number => Math.exp(-(((time - at) / width) ** 2));
  const [morning, evening] = link.isInbound ? [0.85, 0.6] : [0.45, 0.9];
  const demand =
    hour.weekday > 5
      ? (hour.weekday === 6 ? 0.72 : 0.6) * peak(15.5, 4.8)
      : morning * peak(8, 1.9) + 0.5 * peak(13, 4.5) + evening * peak(17.3, 2.7);

  const epochHour = hour.toMillis() / HOUR + minute / 60;
  const character = 0.75 + 0.45 * random(seed, CHARACTER, link.index);
  const mood = 0.85 + 0.3 * drift(epochHour / 20, seed, MOOD, link.index >> 3);
  const incident = Math.max(0, drift(epochHour / 2, seed, INCIDENT, link.index) - 0.95) * 10;
  const loss = link.highway.crowding * demand * character * mood + incident;
  return link.highway.freeFlow * clamp(1 - loss, 0.14, 1);
}

function reading(link: Link, time: string, speed: number): Reading {
  return {
    speed: speed ? speed.toFixed(2) : '0',
    travel_time: String(speed && Math.round((link.miles / speed) * 3600)),
    status: speed ? '0' : '-101',
    data_as_of: time,
    ...link.fields,
  };
}
