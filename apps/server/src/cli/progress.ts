import { formatMillis, formatProblem, plural, type Status } from '@headrace/flow';
import type { FileProblem } from '@headrace/scheduler';
import type { Run, Task } from '../api/schemas/runs.ts';

const MARKS: Record<Status, string> = {
  queued: '·',
  running: '…',
  succeeded: '✓',
  failed: '✗',
  cancelled: '■',
  skipped: '–',
};

function took({ startedAt, finishedAt }: Run | Task): string | undefined {
  if (!startedAt || !finishedAt) return undefined;
  return formatMillis(Date.parse(finishedAt) - Date.parse(startedAt));
}

export function describeTask(task: Task): string {
  const { node, status, rows, error, note } = task;
  const amount = rows === null ? undefined : plural(rows, 'row');
  const facts = [status === 'succeeded' ? amount : status, took(task), error, note];
  return `${MARKS[status]} ${node}  ${facts.filter(Boolean).join(' · ')}`;
}

export function describeRun(run: Run): string {
  const time = took(run);
  const line = `${run.flow} for ${run.date} ${run.status}${time ? ` in ${time}` : ''}`;
  const warnings = run.warnings.map(
    ({ node, message }) => `\n  warning: node "${node}": ${message}`,
  );
  return `${MARKS[run.status]} ${line}${run.note ? `: ${run.note}` : ''}${warnings.join('')}`;
}

export function describeWarning(warning: FileProblem): string {
  return `warning: ${formatProblem(warning.file, warning)}`;
}

/** Passes on each subject's line once, and again whenever it changes. */
export function onlyChanges(
  write: (line: string) => void,
): (subject: string, line: string) => void {
  const last = new Map<string, string>();
  return (subject, line) => {
    if (last.get(subject) !== line) write(line);
    last.set(subject, line);
  };
}

export const isGood = (status: Status): boolean => status === 'succeeded' || status === 'skipped';
