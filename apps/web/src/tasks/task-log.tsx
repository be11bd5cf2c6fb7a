import type { LogQuery } from '@headrace/server/api';
import { Button, NativeSelect, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import {
  IconChevronsDown,
  IconChevronsUp,
  IconDownload,
  IconFileText,
  IconSearch,
} from '@tabler/icons-react';
import { type ReactNode, useEffect, useState } from 'react';
import { useLogWindow, WINDOW_LINES } from '../api/logs.ts';
import { type TaskId, taskPath } from '../api/tasks.ts';
import { Loaded, Notice } from '../ui/states.tsx';
import { IconButton, Toolbar, ToolbarText } from '../ui/toolbar.tsx';
import { LogLines } from './log-lines.tsx';

const TYPING_PAUSE = 250;
const POLL_MILLIS = 700;
const LEVELS = [
  { value: '', label: 'All lines' },
  { value: 'warn', label: 'Warnings and errors' },
  { value: 'error', label: 'Errors' },
];

interface TaskLogProps {
  task: TaskId;
  attempt: number;
  /** Whether it is still being written. */
  live: boolean;
}

/** Opens at the end, where a failure's cause and a running task's news are. */
export function TaskLog({ task, attempt, live }: TaskLogProps): ReactNode {
  const [typed, setTyped] = useState('');
  const [settled] = useDebouncedValue(typed, TYPING_PAUSE);
  const search = typed && settled;
  const [level, setLevel] = useState<LogQuery['level']>();
  // Counting the jumps makes one to the same place open the log afresh.
  const [{ offset, jumps }, setPlace] = useState<{ offset?: number; jumps: number }>({ jumps: 0 });
  const jump = (to?: number): void => setPlace({ offset: to, jumps: jumps + 1 });
  const place: LogQuery = offset === undefined ? { before: 'end' } : { offset };
  const query = { attempt, search: search || undefined, level, ...place };

  return (
    <>
      <Toolbar>
        <TextInput
          size="xs"
          w={240}
          type="search"
          aria-label="Search the log"
          placeholder="Search the log"
          maxLength={500}
          leftSection={<IconSearch size={14} aria-hidden />}
          value={typed}
          onChange={(event) => {
            setTyped(event.target.value);
            if (offset) jump(0);
          }}
        />
        <NativeSelect
          size="xs"
          aria-label="Level"
          data={LEVELS}
          value={level ?? ''}
          onChange={(event) => {
            setLevel((event.target.value || undefined) as LogQuery['level']);
            if (offset) jump(0);
          }}
        />
        <ToolbarText>
          {(search || level) && "Choose a line's time to see what surrounds it."}
        </ToolbarText>
        <IconButton label="Go to the start" icon={IconChevronsUp} onClick={() => jump(0)} />
        <IconButton label="Go to the end" icon={IconChevronsDown} onClick={() => jump()} />
        <Button
          component="a"
          href={`/api${taskPath(task)}/log/download?attempt=${attempt}`}
          download
          size="compact-xs"
          h={26}
          variant="default"
          leftSection={<IconDownload size={14} aria-hidden />}
        >
          Download
        </Button>
      </Toolbar>
      <LogWindow
        key={JSON.stringify([query, jumps])}
        task={task}
        query={query}
        live={live}
        onJump={(to) => {
          setTyped('');
          setLevel(undefined);
          jump(to);
        }}
      />
    </>
  );
}

interface LogWindowProps {
  task: TaskId;
  query: LogQuery;
  live: boolean;
  onJump(offset: number): void;
}

function LogWindow({ task, query, live, onJump }: LogWindowProps): ReactNode {
  const { log, extend } = useLogWindow(task, query);
  const [following, setFollowing] = useState(query.before === 'end');
  const filtered = Boolean(query.search || query.level);
  const atEnd = log.data !== undefined && !log.data.more;
  // New lines must not push out those that the user has scrolled back to.
  const polling = atEnd && (following || log.data.lines.length < WINDOW_LINES / 2);

  useEffect(() => {
    if (!polling) return;
    const poll = (): void => extend(following ? 'newest' : 'later', !live);
    // Once it has ended, a last look finds its last lines, which a fetch under way may lack.
    const timer = live ? setInterval(poll, POLL_MILLIS) : setTimeout(poll, POLL_MILLIS);
    return () => clearTimeout(timer);
  }, [polling, following, live, extend]);

  return (
    <Loaded query={log}>
      {(page) => {
        if (page.lines.length > 0) {
          return (
            <LogLines
              log={page}
              search={query.search ?? ''}
              marked={query.offset || undefined}
              following={following}
              onFollow={setFollowing}
              onExtend={extend}
              onJump={filtered ? onJump : undefined}
            />
          );
        }
        return filtered ? (
          <Notice icon={IconSearch} title="No line matches">
            The whole log was searched. Try other words or another level.
          </Notice>
        ) : (
          <Notice icon={IconFileText} title="Nothing logged">
            {live
              ? 'Lines appear here as they are written.'
              : 'It wrote no log, or the log is no longer kept.'}
          </Notice>
        );
      }}
    </Loaded>
  );
}
