import {
  type ChildProcess,
  execFileSync,
  type SpawnOptions,
  spawn,
  spawnSync,
} from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '@headrace/flow';
import { postgresBinDir } from './binaries.ts';

/** Starts Postgres's programs as a user that they accept. */
export interface Launcher {
  /** Gives a folder to that user. */
  own(folder: string): void;
  spawn(program: string, args: string[], options: SpawnOptions): ChildProcess;
}

interface Identity {
  prefix: string[];
  uid?: number;
  gid?: number;
  /** Who must own the files. */
  owner?: string;
}

const NOBODY = 65534;

/**
 * Postgres refuses to run as root, and another user cannot enter a private home folder. These are
 * the ways round that, none of which makes a user or changes who may read the folders above.
 */
function identitiesForRoot(dataDir: string): Identity[] {
  const folder = statSync(dataDir);
  const [uid, gid] = folder.uid === 0 ? [NOBODY, NOBODY] : [folder.uid, folder.gid];
  const owner = `${uid}:${gid}`;
  const keepAccess = [
    ...['setpriv', `--reuid=${uid}`, `--regid=${gid}`, '--clear-groups'],
    ...['--securebits=+no_setuid_fixup', '--inh-caps=+dac_override'],
    '--ambient-caps=+dac_override',
  ];
  return [
    { prefix: [], uid, gid, owner },
    { prefix: ['unshare', '--user', '--map-user=1000', '--map-group=1000'], owner: '0:0' },
    { prefix: keepAccess, owner },
  ];
}

export function createLauncher(dataDir: string): Launcher {
  const binDir = postgresBinDir();
  // The user's PG* variables and locale are meant for other databases.
  const env = { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC' };
  const canReach = ({ prefix, uid, gid }: Identity): boolean => {
    const probe = ['/bin/sh', '-c', 'cd "$0" && "$1" -V', dataDir, join(binDir, 'postgres')];
    const [command = '', ...args] = [...prefix, ...probe];
    return spawnSync(command, args, { uid, gid, env, cwd: '/', stdio: 'ignore' }).status === 0;
  };
  const identity: Identity | undefined =
    process.getuid?.() === 0 ? identitiesForRoot(dataDir).find(canReach) : { prefix: [] };
  if (!identity) {
    throw new UserError(
      `Postgres does not run as root, and no other user can reach ${dataDir} and ${binDir}. ` +
        'Run Headrace as an ordinary user, or set DATABASE_URL',
    );
  }
  const { prefix, uid, gid, owner } = identity;
  return {
    own(folder) {
      if (owner) execFileSync('chown', ['-R', owner, folder]);
    },
    spawn(program, args, options) {
      const [command = '', ...rest] = [...prefix, join(binDir, program), ...args];
      return spawn(command, rest, { ...options, uid, gid, env, cwd: '/' });
    },
  };
}
