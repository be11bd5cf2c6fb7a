import {
  describeCron,
  type FieldSchema,
  type Flow,
  nextTicks,
  periodOfTick,
  type Schedule,
  valueAt,
} from '@headrace/flow';
import { NativeSelect } from '@mantine/core';
import { DateTime } from 'luxon';
import type { ReactNode } from 'react';
import { FieldFrame } from '../forms/field-frame.tsx';
import { Fields } from '../forms/object-field.tsx';
import { textOf, withKey } from '../forms/schema.ts';
import { useNow } from '../ui/use-now.ts';
import classes from './inspector.module.css';

const PRESETS = [
  '*/15 * * * *',
  '0 * * * *',
  '0 6 * * *',
  '0 12 * * *',
  '0 6 * * MON-FRI',
  '0 6 * * MON',
  '0 6 1 * *',
];

interface ScheduleFieldsProps {
  flow: Flow;
  schema: FieldSchema;
  value: unknown;
  onChange(value: unknown): void;
}

/** A schedule in words and as cron, with what it will do next. */
export function ScheduleFields({ flow, schema, value, onChange }: ScheduleFieldsProps): ReactNode {
  const cron = textOf(valueAt(value, ['cron']));
  const isWhole = flow.schedule?.cron === cron;
  const crons = new Set([...PRESETS, ...(flow.schedule ? [flow.schedule.cron] : [])]);
  const change = (key: string, child: unknown): void => {
    const next = withKey(value, key, child);
    onChange(Object.keys(next).length > 0 ? next : undefined);
  };
  const fields = (...keys: string[]): ReactNode => (
    <Fields
      schema={{ ...schema, required: [] }}
      only={keys}
      path={['schedule']}
      value={value}
      onChange={change}
    />
  );
  return (
    <>
      <FieldFrame schema={{}} path={['schedule']} label="Runs" group>
        {() => (
          <NativeSelect
            size="xs"
            aria-label="Schedule in words"
            data={[
              { value: '', label: 'On demand only' },
              ...[...crons].map((it) => ({ value: it, label: describeCron(it) })),
            ]}
            value={flow.schedule?.cron ?? ''}
            onChange={({ target }) =>
              target.value ? change('cron', target.value) : onChange(undefined)
            }
          />
        )}
      </FieldFrame>
      {fields('cron')}
      {flow.schedule && isWhole && <NextTicks flow={flow} schedule={flow.schedule} />}
      {value !== undefined && fields('lag', 'catchUp')}
    </>
  );
}

function NextTicks({ flow, schedule }: { flow: Flow; schedule: Schedule }): ReactNode {
  const now = useNow(15_000);
  const ticks = nextTicks(schedule.cron, flow.timezone, new Date(now), 5);
  const seconds = ticks.some((tick) => tick.getSeconds() > 0) ? ':ss' : '';
  const format = (tick: Date): string =>
    DateTime.fromJSDate(tick, { zone: flow.timezone })
      .setLocale('en-US')
      .toFormat(`ccc, MMM d, yyyy, HH:mm${seconds} ZZZZ`);
  return (
    <table className={classes.ticks}>
      <caption>
        {ticks.length > 0 ? describeCron(schedule.cron) : 'This schedule has ended'}
      </caption>
      <thead>
        <tr>
          <th>Next runs</th>
          <th>About</th>
        </tr>
      </thead>
      <tbody>
        {ticks.map((tick) => (
          <tr key={tick.getTime()}>
            <td>{format(tick)}</td>
            <td>{periodOfTick(flow, tick).date}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
