import { DateTime } from 'luxon';
import { type Api, BadRequest, type IsWithheld } from '../api.ts';
import { DAY, HOUR, wallClock } from '../time.ts';
import type { Weather, WeatherSource } from './climate.ts';

export const OPEN_METEO_PATH = '/v1/archive';

const FIRST_DATE = '1940-01-01';

interface Variable {
  unit: string;
  read(weather: Weather): number | undefined;
}

/** Open-Meteo's archive, hourly. Every place has New York's weather. */
export function openMeteo(source: WeatherSource, isWithheld: IsWithheld, now: () => number): Api {
  const weatherAt = (millis: number): Weather =>
    millis > now() || isWithheld(wallClock(millis)) ? {} : source(millis);

  return {
    async answer(query) {
      const places = placesIn(query);
      const [first, last] = [dateIn(query, 'start_date', now()), dateIn(query, 'end_date', now())];
      if (last < first) throw new BadRequest('End-date must be larger or equals than start-date');

      // The zone's offset at the moment of asking labels the whole reply, whatever its dates.
      const timezone = query.get('timezone') ?? 'GMT';
      const zone = timezone === 'auto' ? 'America/New_York' : timezone;
      const offset = DateTime.fromMillis(now(), { zone }).offset * 60_000;
      if (Number.isNaN(offset)) throw new BadRequest('Invalid timezone');

      const length = (last + DAY - first) / HOUR;
      const times = Array.from({ length }, (_, hours) => first - offset + hours * HOUR);
      const isUnix = query.get('timeformat') === 'unixtime';
      const units: Record<string, string> = { time: isUnix ? 'unixtime' : 'iso8601' };
      const hourly: Record<string, unknown[]> = {
        time: times.map((time) =>
          isUnix ? time / 1000 : new Date(time + offset).toISOString().slice(0, 16),
        ),
      };
      const weather = times.map((time) => weatherAt(Math.floor(time / HOUR) * HOUR));
      const names = query.getAll('hourly').flatMap((list) => list.split(','));
      for (const name of names) {
        const { unit, read } = variable(name, query);
        units[name] = unit;
        hourly[name] = weather.map((hour) => read(hour) ?? null);
      }
      const replies = places.map((place) => ({
        ...place,
        generationtime_ms: 0.5,
        utc_offset_seconds: offset / 1000,
        timezone: zone,
        timezone_abbreviation: offset ? `GMT${offset > 0 ? '+' : ''}${offset / HOUR}` : 'GMT',
        elevation: 27,
        ...(names.length > 0 && { hourly_units: units, hourly }),
      }));
      return JSON.stringify(replies.length === 1 ? replies[0] : replies);
    },
    errorBody: (_status, reason) => JSON.stringify({ error: true, reason }),
  };
}

function variable(name: string, query: URLSearchParams): Variable {
  const scaled = (key: keyof Weather, unit: string, factor = 1, base = 0): Variable => ({
    unit,
    read: ({ [key]: value }) =>
      value === undefined ? undefined : Number((value * factor + base).toFixed(3)),
  });
  const inInches = query.get('precipitation_unit') === 'inch';
  switch (name) {
    case 'temperature_2m':
      return query.get('temperature_unit') === 'fahrenheit'
        ? scaled(name, '°F', 1.8, 32)
        : scaled(name, '°C');
    case 'rain':
      return inInches ? scaled(name, 'inch', 1 / 25.4) : scaled(name, 'mm');
    case 'snowfall':
      return inInches ? scaled(name, 'inch', 1 / 2.54) : scaled(name, 'cm');
    case 'cloud_cover':
    case 'cloudcover':
      return scaled('cloud_cover', '%');
    default:
      throw new BadRequest(`Cannot initialize a variable from invalid String value ${name}`);
  }
}

/** A reply gives the middle of the grid cell, not the place that was asked for. */
function placesIn(query: URLSearchParams): { latitude: number; longitude: number }[] {
  const [latitudes = [], longitudes = []] = ['latitude', 'longitude'].map((name) => {
    const values = (query.get(name) ?? '').split(',').map(Number.parseFloat);
    if (values.some(Number.isNaN)) throw new BadRequest(`Parameter '${name}' must be a number`);
    return values.map((degrees) => Number((Math.round(degrees / 0.07) * 0.07).toFixed(2)));
  });
  if (latitudes.length !== longitudes.length) {
    throw new BadRequest("Parameters 'latitude' and 'longitude' must be equally long");
  }
  return latitudes.map((latitude, at) => ({ latitude, longitude: longitudes[at] as number }));
}

function dateIn(query: URLSearchParams, name: string, now: number): number {
  const text = query.get(name) ?? '';
  const date = DateTime.fromFormat(text, 'yyyy-MM-dd', { zone: 'UTC' });
  if (!date.isValid) throw new BadRequest(`Parameter '${name}' must be a date, as YYYY-MM-DD`);
  const today = new Date(now).toISOString().slice(0, 10);
  if (text < FIRST_DATE || text > today) {
    throw new BadRequest(`Parameter '${name}' is out of range from ${FIRST_DATE} to ${today}`);
  }
  return date.toMillis();
}
