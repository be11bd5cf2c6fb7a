// Groups each hour's low cells into areas whose cells share a side.
const FEWEST_CELLS = 9;

/**
 * @typedef {{ x: number, y: number, pressure: number, wind_speed: number | null, area_km2: number }} Cell
 * @param {Cell[]} cells
 * @returns {Cell[][]}
 */
function connectedAreas(cells) {
  const unseen = new Map(cells.map((cell) => [`${cell.x} ${cell.y}`, cell]));
  const areas = [];
  for (const [place, first] of unseen) {
    unseen.delete(place);
    const area = [first];
    // The loop also visits the cells that it adds.
    for (const { x, y } of area) {
      for (const next of [`${x - 1} ${y}`, `${x + 1} ${y}`, `${x} ${y - 1}`, `${x} ${y + 1}`]) {
        if (unseen.has(next)) area.push(unseen.get(next));
        unseen.delete(next);
      }
    }
    areas.push(area);
  }
  return areas;
}

for (const { hour } of await query(
  'select distinct time::varchar as hour from low_cells order by 1',
)) {
  const cells = await query('from low_cells where time = ?::timestamp order by y, x', [hour]);
  for (const area of connectedAreas(cells)) {
    if (area.length < FEWEST_CELLS) continue;
    const centre = area.reduce((low, cell) => (cell.pressure < low.pressure ? cell : low));
    const winds = area.flatMap((cell) => cell.wind_speed ?? []);
    const { time, latitude, longitude, pressure, pressure_deficit } = centre;
    emit({
      ...{ time, latitude, longitude, pressure, pressure_deficit },
      max_wind: winds.length > 0 ? winds.reduce((a, b) => Math.max(a, b)) : null,
      area_km2: area.reduce((sum, cell) => sum + cell.area_km2, 0),
    });
  }
}
