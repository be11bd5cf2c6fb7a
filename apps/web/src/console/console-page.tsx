import { Button, NativeSelect, Text } from '@mantine/core';
import { IconPlayerPlay, IconPlayerStop } from '@tabler/icons-react';
import { type KeyboardEvent, type ReactNode, useEffect, useState } from 'react';
import { useSearchParams } from 'react-router';
import { useTables } from '../api/catalog.ts';
import { ApiError } from '../api/client.ts';
import { runStatement, type Statement, useSqlConnections } from '../api/queries.ts';
import { CodeEditor } from '../code/code-editor.tsx';
import { Page } from '../shell/page.tsx';
import { useHasRole } from '../ui/allowed.tsx';
import { Callout } from '../ui/callout.tsx';
import { Split } from '../ui/split.tsx';
import classes from './console.module.css';
import { type Answer, ResultPane } from './result-pane.tsx';
import { SidePane } from './side-pane.tsx';
import { loadStored, store, withQuery } from './stored.ts';
import { useCancellable } from './use-cancellable.ts';

const RUN_KEYS = /Mac|iP/.test(navigator.platform) ? '⌘ Enter' : 'Ctrl+Enter';

async function ask(statement: Statement, signal: AbortSignal): Promise<Answer> {
  const began = performance.now();
  const result = await runStatement(statement, signal);
  return { statement, result, millis: Math.round(performance.now() - began) };
}

/** The text being written. A link's `?sql=` replaces it, always over the tables and never run. */
function useDraft(): [Statement, (draft: Statement) => void] {
  const [search, setSearch] = useSearchParams();
  const linked = search.get('sql');
  const [draft, setDraft] = useState(() => (linked ? { sql: linked } : loadStored().draft));
  useEffect(() => store({ draft }), [draft]);
  useEffect(() => {
    // Or a reload would bring it back over what has been typed since.
    if (linked) setSearch({}, { replace: true });
  }, [linked, setSearch]);
  return [draft, setDraft];
}

export function ConsolePage(): ReactNode {
  const [draft, setDraft] = useDraft();
  const [history, setHistory] = useState(() => loadStored().history);
  const tables = useTables();
  const query = useCancellable(ask);
  const isBlank = draft.sql.trim() === '';

  const keepHistory = (next: typeof history): void => {
    setHistory(next);
    store({ history: next });
  };
  const run = (statement: Statement): void => {
    keepHistory(withQuery(loadStored().history, { ...statement, at: new Date().toISOString() }));
    query.start(statement);
  };
  const runOnKeys = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    if (!isBlank && !event.repeat) run(draft);
  };
  const { error } = query;
  const offset = error instanceof ApiError ? error.offset : undefined;
  const isMarked = error && offset !== undefined && query.input?.sql === draft.sql;

  const isRunning = query.state === 'running';
  const Icon = isRunning ? IconPlayerStop : IconPlayerPlay;
  const actions = (
    <>
      <Text fz="xs" c="dimmed" my="auto" mr={4}>
        {RUN_KEYS} runs
      </Text>
      <Target draft={draft} onChange={setDraft} />
      <Button
        size="xs"
        w={92}
        variant={isRunning ? 'default' : 'filled'}
        leftSection={<Icon size={14} aria-hidden />}
        disabled={isBlank && !isRunning}
        onClick={isRunning ? query.cancel : () => run(draft)}
      >
        {isRunning ? 'Cancel' : 'Run'}
      </Button>
    </>
  );

  return (
    <Page title="SQL" actions={actions}>
      {draft.connection && (
        <Callout>
          Statements run on {draft.connection}, in its dialect, and can change its data.
        </Callout>
      )}
      <div className={classes.console}>
        <SidePane
          tables={tables}
          history={history}
          onPick={setDraft}
          onClear={() => keepHistory([])}
        />
        <div className={classes.work}>
          <Split topShare={32}>
            <div className={classes.editor} onKeyDownCapture={runOnKeys}>
              <CodeEditor
                fill
                language="sql"
                label="SQL"
                value={draft.sql}
                onChange={(sql) => setDraft({ ...draft, sql })}
                completions={{
                  inputs: [],
                  values: [],
                  tables: draft.connection ? [] : (tables.data ?? []),
                }}
                diagnostics={isMarked ? [{ message: error.message, offset }] : []}
              />
            </div>
            <ResultPane query={query} />
          </Split>
        </div>
      </div>
    </Page>
  );
}

interface TargetProps {
  draft: Statement;
  onChange(draft: Statement): void;
}

function Target({ draft, onChange }: TargetProps): ReactNode {
  const connections = useSqlConnections(useHasRole('admin')).data ?? [];
  // One that has been removed stays listed while chosen, so that the control tells the truth.
  const names = new Set([...connections.map(({ name }) => name), draft.connection || []].flat());
  if (names.size === 0) return null;
  return (
    <NativeSelect
      size="xs"
      aria-label="Run on"
      data={[
        { value: '', label: "Headrace's tables" },
        ...[...names].map((name) => ({ value: name, label: `Connection: ${name}` })),
      ]}
      value={draft.connection ?? ''}
      onChange={(event) => onChange({ ...draft, connection: event.target.value || undefined })}
    />
  );
}
