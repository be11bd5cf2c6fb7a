import { STATUSES, TRIGGERS } from '@headrace/flow';
import { Button, NativeSelect, Pill, TextInput } from '@mantine/core';
import { IconFilterOff, IconHistory } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, useSearchParams } from 'react-router';
import { useFlowNames } from '../api/flows.ts';
import { Page } from '../shell/page.tsx';
import { Notice } from '../ui/states.tsx';
import { statusWord } from '../ui/status.tsx';
import { Toolbar, ToolbarText } from '../ui/toolbar.tsx';
import { useSearchValue } from '../ui/use-search-value.ts';
import { RunList } from './run-list.tsx';
import { TRIGGER_WORDS } from './trigger-words.ts';

export function RunsPage(): ReactNode {
  const [search] = useSearchParams();
  const text = (name: string): string | undefined => search.get(name) || undefined;
  const [backfill, setBackfill] = useSearchValue('backfill');
  const filter = {
    flow: text('flow'),
    status: STATUSES.find((it) => it === text('status')),
    trigger: TRIGGERS.find((it) => it === text('trigger')),
    from: text('from'),
    to: text('to'),
    backfill: backfill || undefined,
  };
  const filtered = Object.values(filter).some(Boolean);
  const names = new Map(useFlowNames().data?.map(({ id, name }) => [id, name]));
  // A flow that has been deleted still has its runs.
  if (filter.flow && !names.has(filter.flow)) names.set(filter.flow, filter.flow);

  return (
    <Page title="Runs">
      <Toolbar>
        <Choice name="flow" label="Flow" all="All flows" options={[...names]} />
        <Choice
          name="status"
          label="Status"
          all="Any status"
          options={STATUSES.map((it) => [it, statusWord({ status: it })])}
        />
        <Choice
          name="trigger"
          label="Trigger"
          all="Any trigger"
          options={Object.entries(TRIGGER_WORDS)}
        />
        <Day name="from" label="From" />
        <Day name="to" label="To" />
        {backfill && (
          <Pill
            withRemoveButton
            onRemove={() => setBackfill(undefined)}
            removeButtonProps={{
              'aria-label': 'Show runs outside this backfill',
              'aria-hidden': false,
              tabIndex: 0,
            }}
          >
            One backfill
          </Pill>
        )}
        <ToolbarText />
        {filtered && (
          <Button component={Link} to="/runs" size="xs" variant="default">
            Clear filters
          </Button>
        )}
      </Toolbar>
      <RunList label="Runs" filter={filter} withFlow>
        {filtered ? (
          <Notice icon={IconFilterOff} title="No run matches">
            Widen or clear the filters. The dates are those of the data, not of when a run started.
          </Notice>
        ) : (
          <Notice icon={IconHistory} title="No runs yet">
            Open a flow and choose Run to start the first.
          </Notice>
        )}
      </RunList>
    </Page>
  );
}

interface ChoiceProps {
  name: string;
  label: string;
  all: string;
  options: [value: string, label: string][];
}

function Choice({ name, label, all, options }: ChoiceProps): ReactNode {
  const [value = '', set] = useSearchValue(name);
  return (
    <NativeSelect
      size="xs"
      maw={220}
      aria-label={label}
      value={value}
      onChange={(event) => set(event.target.value)}
    >
      <option value="">{all}</option>
      {options.map(([option, words]) => (
        <option key={option} value={option}>
          {words}
        </option>
      ))}
    </NativeSelect>
  );
}

function Day({ name, label }: { name: string; label: string }): ReactNode {
  const [value = '', set] = useSearchValue(name);
  return (
    <TextInput
      size="xs"
      type="date"
      label={label}
      max="9999-12-31"
      styles={{
        root: { display: 'flex', alignItems: 'center', gap: 6, marginLeft: 6 },
        label: { margin: 0, color: 'var(--mantine-color-dimmed)', fontWeight: 400 },
      }}
      value={value}
      onChange={(event) => set(event.target.value)}
    />
  );
}
