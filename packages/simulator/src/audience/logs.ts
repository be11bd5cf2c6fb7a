import { existsSync } from 'node:fs';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { random } from '../random.ts';

const USERS = 12_000;
const VIEWS_A_DAY = 9000;
const FIELDS = 24;

// Commonest first.
const BROWSERS = {
  PC: ['Chrome', 'Coc Coc', 'Edge', 'Firefox', 'Safari'],
  MB: ['Chrome', 'Safari', 'Zalo', 'Samsung'],
};
const SYSTEMS = { PC: ['Windows', 'Windows', 'macOS', 'Linux'], MB: ['Android', 'iOS'] };
const PLACES = [
  'Ho Chi Minh City',
  'Hanoi',
  'Da Nang',
  'Hai Phong',
  'Can Tho',
  'Hue',
  'Vinh',
  '-1',
];
const CATEGORIES = ['news', 'sport', 'business', 'world', 'health', 'travel'];
/** How busy each hour is. */
const HOURS = [...'211124788876776677789863'].flatMap((weight, hour) =>
  Array(Number(weight)).fill(hour),
);

const pick = <T>(items: T[], share: number): T | undefined =>
  items[Math.floor(share * items.length)];
const idOf = (user: number): bigint =>
  6_193_794_772_065_480_245n + BigInt(user) * 70_000_000_000_007n;

/** Writes simulated `profiles.csv` and `logs/<date>/{PC,MB}` in `dir`, where they are not there yet. */
export async function writeAudience(dir: string, dates: string[], seed = 1): Promise<void> {
  await mkdir(join(dir, 'logs'), { recursive: true });
  if (!existsSync(join(dir, 'profiles.csv')))
    await writeFile(join(dir, 'profiles.csv'), profiles(seed));
  for (const date of dates.filter((it) => !existsSync(join(dir, 'logs', it)))) {
    const draft = join(dir, 'logs', `.${date}`);
    for (const [device, lines] of Object.entries(linesOn(date, seed))) {
      await mkdir(join(draft, device), { recursive: true });
      await writeFile(join(draft, device, 'views.log'), lines.sort().join(''));
    }
    await rename(draft, join(dir, 'logs', date));
  }
}

function profiles(seed: number): string {
  const rows = Array.from({ length: USERS }, (_, user) => {
    const gender = pick([1, 1, 1, 1, 2, 2, 2, -1], random(seed, user, 1));
    return `${idOf(user)},${gender},${pick([3, 3, 4, 4, 4, 4, 5, 5, 5, 6, 7, -1], random(seed, user, 2))}\n`;
  });
  return `user_id,gender,age\n${rows.join('')}`;
}

function linesOn(date: string, seed: number): Record<'PC' | 'MB', string[]> {
  const day = Date.parse(date) / 86_400_000;
  const isWeekend = new Date(date).getUTCDay() % 6 === 0;
  const lines = { PC: [] as string[], MB: [] as string[] };
  const views = VIEWS_A_DAY * (isWeekend ? 0.75 : 1) * (0.9 + 0.2 * random(seed, day));
  for (let view = 0; view < views; view++) {
    const chance = (key: number): number => random(seed, day, view, key);
    const user = Math.floor(chance(1) ** 2.5 * USERS);
    const habit = (key: number): number => random(seed, user, key) ** 2;
    const hour = pick(HOURS, chance(2));
    const [hasDesk, isOfficeHour] = [habit(7) < 0.3, hour >= 8 && hour < 18 && !isWeekend];
    const device = hasDesk && chance(3) < (isOfficeHour ? 0.9 : 0.4) ? 'PC' : 'MB';
    const time = new Date((day * 24 + hour + chance(4)) * 3_600_000).toISOString();
    const category = pick(CATEGORIES, (habit(6) + chance(5) / 3) % 1);
    const fields = Object.assign(Array(FIELDS).fill('-1'), {
      0: `${date} ${time.slice(11, 19)}`,
      2: pick(BROWSERS[device], habit(3)),
      4: pick(SYSTEMS[device], habit(4)),
      7: pick(PLACES, habit(5)),
      8: 'news.example',
      11: `/${category}/${Math.floor(chance(6) * 500)}`,
      13: `${chance(7) < 0.1 ? '[' : ''}${idOf(user)}`,
      23: category,
    });
    lines[device].push(`${fields.slice(0, chance(8) < 0.002 ? 9 : FIELDS).join('\t')}\n`);
  }
  return lines;
}
