import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { UserError } from '@headrace/flow';

// Postgres's lock file and list of options are copied along with its folder, and then describe the
// original's server. A path cannot settle whose they are: a symlink or a move gives the same folder
// another. So each server has its folder's device and inode on its command line.

function identityOf(dir: string): string | undefined {
  try {
    const { dev, ino } = statSync(dir, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** A setting that means nothing to Postgres, and names the folder that it is started on. */
export const folderSetting = (dir: string): string => `headrace.folder=${identityOf(dir)}`;

/** Which folder a server's command line names: by identity, and by what is at its path now. */
function foldersIn(command: string): (string | undefined)[] {
  const path = / -D (.*?) -c listen_addresses=/s.exec(command)?.[1];
  return [/headrace\.folder=(\d+:\d+)/.exec(command)?.[1], path && identityOf(path)];
}

/** The command line of a process, or nothing unless it is a Postgres server. */
function serverCommand(pid: number): string {
  const command =
    process.platform === 'linux'
      ? readIfThere(`/proc/${pid}/cmdline`).replaceAll('\0', ' ')
      : spawnSync('ps', ['-ww', '-o', 'command=', '-p', String(pid)], { encoding: 'utf8' }).stdout;
  return /\/postgres -D/.test(command) ? command : '';
}

/** Whether this process is a Postgres that runs on `dir`. */
export function serves(pid: number, dir: string): boolean {
  // A server that version 0.1 started has only the path.
  const [identity, atPath] = foldersIn(serverCommand(pid));
  const served = identity ?? atPath;
  return Boolean(served) && served === identityOf(dir);
}

/** Whether the text of a `postmaster.opts` is that of this process. */
export function wasWrittenBy(options: string, pid: number): boolean {
  const [identity] = foldersIn(serverCommand(pid));
  return identity !== undefined && identity === foldersIn(options)[0];
}

/** Whether the text of a `postmaster.opts` was written in `dir`, and not copied into it. */
export function wasWrittenIn(options: string, dir: string): boolean {
  // The path counts too, since a device may get another number at each mount.
  return foldersIn(options.replaceAll('"', '')).includes(identityOf(dir));
}

export function readIfThere(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EACCES') throw new UserError(`${path} belongs to another user`);
    if (code === 'ENOENT' || code === 'ESRCH') return '';
    throw error;
  }
}
