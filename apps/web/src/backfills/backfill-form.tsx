import type { Flow } from '@headrace/flow';
import type { BackfillPlan } from '@headrace/server/api';
import { Button, Checkbox, Group, NumberInput, Stack, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { type BackfillRange, useBackfillPlan, useStartBackfill } from '../api/operations.ts';
import { defaultParams, ParamInputs, PeriodInput } from '../flows/run-fields.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import { countOf, formatCount } from '../ui/format.ts';
import { StatusIcon, statusWord } from '../ui/status.tsx';
import classes from './backfills.module.css';

const TYPING_PAUSE = 250;
const MOST_LISTED = 400;

interface BackfillFormProps {
  flow: Flow;
  initial: BackfillRange;
  onStarted(): void;
  onCancel(): void;
}

/** Nothing starts until the periods of the range as it stands have been listed. */
export function BackfillForm({ flow, initial, onStarted, onCancel }: BackfillFormProps): ReactNode {
  const [range, setRange] = useState(initial);
  const [parallel, setParallel] = useState<number | string>(4);
  const [params, setParams] = useState(() => defaultParams(flow));
  const [settled] = useDebouncedValue(range, TYPING_PAUSE);
  const complete = Boolean(settled.from && settled.to);
  const plan = useBackfillPlan(flow.id, settled, complete);
  const start = useStartBackfill(flow.id);
  const periods = complete ? plan.data?.items : undefined;
  const listed = range === settled && !plan.isPlaceholderData && Boolean(periods?.length);
  const error = plan.error ?? start.error;

  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    start.mutate({ ...range, parallel: Number(parallel), params }, { onSuccess: onStarted });
  };

  return (
    <Stack component="form" onSubmit={submit}>
      <Group grow align="start">
        <PeriodInput
          label="From"
          unit={flow.period}
          data-autofocus
          value={range.from}
          onChange={(from) => setRange({ ...range, from })}
        />
        <PeriodInput
          label="To, included"
          unit={flow.period}
          value={range.to}
          onChange={(to) => setRange({ ...range, to })}
        />
        <NumberInput
          label="Runs at once"
          required
          hideControls
          min={1}
          max={100}
          allowDecimal={false}
          value={parallel}
          onChange={setParallel}
        />
      </Group>
      <Checkbox
        label={`Only ${flow.period}s that are missing or failed`}
        checked={range.missing ?? false}
        onChange={(event) => setRange({ ...range, missing: event.target.checked })}
      />
      <ParamInputs flow={flow} values={params} onChange={setParams} />
      {periods && <Plan periods={periods} flow={flow} />}
      {error && <ErrorBox>{error.message}</ErrorBox>}
      <Group justify="end" gap="xs">
        <Button variant="default" onClick={onCancel}>
          Cancel
        </Button>
        <Button type="submit" disabled={!listed} loading={start.isPending}>
          Start backfill
        </Button>
      </Group>
    </Stack>
  );
}

function Plan({ periods, flow }: { periods: BackfillPlan['items']; flow: Flow }): ReactNode {
  if (periods.length === 0) {
    return (
      <Text size="sm">
        Nothing to run: every {flow.period} in this range has succeeded or is under way.
      </Text>
    );
  }
  const repeats = periods.filter(({ status }) => status === 'succeeded').length;
  return (
    <div>
      <Text size="sm" fw={500} role="status">
        {countOf(periods.length, flow.period)} will run, in {flow.timezone}.
        {repeats > 0 && ` ${formatCount(repeats)} already succeeded.`}
      </Text>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <ul className={classes.plan} aria-label="Periods to run" tabIndex={0}>
        {periods.slice(0, MOST_LISTED).map(({ date, status }) => (
          <li key={date} title={status ? statusWord({ status }) : 'No run yet'}>
            {date}
            {status && <StatusIcon status={status} size={13} />}
          </li>
        ))}
        {periods.length > MOST_LISTED && (
          <li>and {formatCount(periods.length - MOST_LISTED)} more</li>
        )}
      </ul>
    </div>
  );
}
