// Links the lows of one hour to those of the next, and keeps the tracks that last.
const FASTEST_KM_AN_HOUR = 80;
const FEWEST_HOURS = 12;
/** Lets grids that come every three or six hours be followed too. */
const LONGEST_STEP_HOURS = 6;
const EARTH_RADIUS_KM = 6371;

/** @typedef {{ time: Date, latitude: number, longitude: number }} Low */

/** @type {(a: Low, b: Low) => number} */
const hoursBetween = (a, b) => (b.time - a.time) / 3_600_000;

/** @type {(a: Low, b: Low) => number} */
function kilometresBetween(a, b) {
  const radians = Math.PI / 180;
  const north = Math.sin(((b.latitude - a.latitude) * radians) / 2);
  const east = Math.sin(((b.longitude - a.longitude) * radians) / 2);
  const narrowing = Math.cos(a.latitude * radians) * Math.cos(b.latitude * radians);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(north ** 2 + narrowing * east ** 2));
}

/**
 * Gives each low to a track, nearest pairs first, or starts one with it.
 * @param {Low[][]} open
 * @param {Low[]} lows
 * @returns {Low[][]} The tracks that now end in these lows.
 */
function extend(open, lows) {
  const pairs = open
    .flatMap((track) =>
      lows.map((low) => ({ track, low, km: kilometresBetween(track.at(-1), low) })),
    )
    .filter(({ track, low, km }) => {
      const hours = hoursBetween(track.at(-1), low);
      return hours <= LONGEST_STEP_HOURS && km <= FASTEST_KM_AN_HOUR * hours;
    })
    .sort((a, b) => a.km - b.km);
  const trackOf = new Map();
  for (const { track, low } of pairs) {
    if (!trackOf.has(low) && ![...trackOf.values()].includes(track)) trackOf.set(low, track);
  }
  return lows.map((low) => {
    const track = trackOf.get(low) ?? [];
    track.push(low);
    return track;
  });
}

const hours = await query(`
  select list(low order by latitude, longitude) filter (latitude is not null) as lows
  from (select * exclude (day) from all_lows) as low
  group by time order by time`);

const tracks = new Set();
let open = [];
for (const { lows } of hours) {
  open = extend(open, lows ?? []);
  for (const track of open) tracks.add(track);
}

for (const track of tracks) {
  const [first] = track;
  if (hoursBetween(first, track.at(-1)) + 1 < FEWEST_HOURS) continue;
  const start = first.time.toISOString().slice(0, 16).replace('T', ' ');
  const id = `${start} at ${first.latitude}, ${first.longitude}`;
  for (const low of track) emit({ storm_id: id, ...low });
}
