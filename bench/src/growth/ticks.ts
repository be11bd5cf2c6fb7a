import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { percentile, type Sample } from '../harness/compare.ts';
import { withServer } from '../harness/server.ts';
import { flowId, flowPath, withRecord } from './project.ts';

const source = (index: number, tick: Date): string => `
version: 2
id: ${flowId(index)}
schedule:
  cron: "${tick.getUTCSeconds()} ${tick.getUTCMinutes()} * * * *"
nodes:
  note: { use: LogMessage, with: { message: Hello } }
`;

/** Turns every flow into one node that is due at the same moment, and times the runs from then. */
export function tickAllAtOnce(dir: string, flows: number): Promise<Sample> {
  return withServer({ dir }, () =>
    withRecord(dir, async (record) => {
      // Long enough for the server to take on the new schedules.
      const tick = new Date(1000 * Math.ceil(Date.now() / 1000 + 3 + flows / 100));
      for (let index = 0; index < flows; index++) {
        writeFileSync(join(dir, flowPath(index)), source(index, tick));
      }
      await sleep(+tick - Date.now());
      const runs = await finishedRuns(record, tick, flows);
      const started = runs.map((run) => run.started);
      const figures = {
        'median start s': percentile(started, 0.5),
        'last start s': percentile(started, 1),
        'last finish s': Math.max(...runs.map((run) => run.finished)),
      };
      return { figures, answer: [...new Set(runs.map((run) => run.status))] };
    }),
  );
}

interface TickRun {
  status: string;
  started: number;
  finished: number;
}

async function finishedRuns(record: pg.Client, tick: Date, flows: number): Promise<TickRun[]> {
  while (Date.now() - +tick < 120_000) {
    await sleep(1000);
    const { rows } = await record.query<TickRun>(
      `select status, extract(epoch from started_at - $1)::float8 as started,
         extract(epoch from finished_at - $1)::float8 as finished
       from runs where swept = 0 and finished_at > $1 and once like $2`,
      [tick, `tick ${tick.toISOString()}%`],
    );
    if (rows.length === flows) return rows;
  }
  throw new Error('some flows had no run for the tick: their schedules were taken on too late');
}
