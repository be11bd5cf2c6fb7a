import { clamp, drift } from '../random.ts';
import { HOUR } from '../time.ts';

/** In °C, mm, cm and %. A value is missing where the archive has a gap. */
export type Weather = Partial<
  Record<'temperature_2m' | 'rain' | 'snowfall' | 'cloud_cover', number>
>;

/** The weather at an instant on the hour. */
export type WeatherSource = (millis: number) => Weather;

const HOURS_IN_YEAR = 365.2425 * 24;
const [SPELL, FRONT, SHOWER] = [101, 102, 103];

/** New York's seasons and days, with a wet front every few days that is snow when it freezes. */
export function simulatedWeather(seed: number): WeatherSource {
  return (millis) => {
    const hour = millis / HOUR;
    const wave = (period: number, peak: number): number =>
      Math.cos((2 * Math.PI * (hour - peak)) / period);
    const front = drift(hour / 17, seed, FRONT);
    const cloud = clamp((front - 0.2) * 190, 0, 100);
    const season = 12.5 + 12.5 * wave(HOURS_IN_YEAR, 204 * 24);
    const spell = 14 * (drift(hour / 60, seed, SPELL) - 0.5);
    const temperature = season + spell + (4.5 - cloud / 40) * wave(24, 20);
    const water = Math.max(0, front - 0.76) * 22 * drift(hour / 3, seed, SHOWER);
    const freezes = temperature < 1;
    return {
      temperature_2m: Number(temperature.toFixed(1)),
      rain: freezes ? 0 : Number(water.toFixed(1)),
      snowfall: freezes ? Number((water * 0.7).toFixed(2)) : 0,
      cloud_cover: Math.round(cloud),
    };
  };
}
