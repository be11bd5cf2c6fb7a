import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { durationSchema, type FileRef, PermanentError, toMillis, UserError } from '@headrace/flow';

export const quietForField = durationSchema.default('1s').meta({
  description:
    'A file that is newer than this is watched until it is that old, and fails the node if it ' +
    'changes meanwhile. Raise it above the longest pause of the program that writes the file.',
  advanced: true,
});

/** Waits until the newest file is `quietFor` old, and no longer if its clock is ahead of ours. */
export async function waitOutQuiet(
  files: { modified?: number | undefined }[],
  quietFor: string,
  signal: AbortSignal,
): Promise<void> {
  const newest = files.reduce((latest, { modified = 0 }) => Math.max(latest, modified), 0);
  const left = toMillis(quietFor) - Math.max(0, Date.now() - newest);
  if (left > 0) await sleep(left, undefined, { signal }).catch(() => signal.throwIfAborted());
}

/** Not permanent: with `retry`, the node that lists the file waits for its writer. */
export function stillWritten(place: string): UserError {
  return new UserError(
    `${place} is still being written. Run again once it is complete, or give this node "retry"`,
  );
}

/** Refers to a file that another program may write, so that a change to it can be seen. */
export function watchedFile(path: string): FileRef {
  const { size, mtimeMs } = statSync(path);
  return { path, name: basename(path), bytes: size, modified: mtimeMs };
}

/** What has become of a watched file. Any other file is Headrace's own, and stays the same. */
export function stateOf({ path, bytes, modified }: FileRef): 'same' | 'changed' | 'gone' {
  if (modified === undefined) return 'same';
  const now = statSync(path, { throwIfNoEntry: false });
  if (!now) return 'gone';
  return now.size === bytes && now.mtimeMs === modified ? 'same' : 'changed';
}

/** Permanent, since another attempt of the same node would be given the same listing. */
export function assertUnchanged(files: FileRef[]): void {
  const changed = files.find((file) => stateOf(file) === 'changed');
  if (!changed) return;
  throw new PermanentError(
    `${changed.path} changed during the run, so it may not have been read whole. ` +
      'Once it is complete, retry the run, which reads it afresh',
  );
}
