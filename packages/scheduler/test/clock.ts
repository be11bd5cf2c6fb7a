import { clockAt } from '../src/schedules/scheduler.ts';
import { fireDueTicks } from '../src/schedules/tick.ts';

export const moment = (time) => new Date(`2024-01-${time}Z`);

/** A pass of a server that has been up all along. */
export const pass = (h, time, engine = h.engine) =>
  fireDueTicks(engine, clockAt(moment(time), new Date(0)));

export const gaps = (h) =>
  h.engine.db.selectFrom('skippedTicks').selectAll().orderBy('firstTick').execute();
