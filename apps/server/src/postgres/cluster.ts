import { randomBytes, randomInt } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '@headrace/flow';
import { noteCopy } from './copies.ts';
import { createLauncher, type Launcher } from './launcher.ts';
import { folderSetting, readIfThere, serves, wasWrittenBy, wasWrittenIn } from './ownership.ts';

/** The major version is a storage format: a later one cannot open these files. */
const MAJOR_VERSION = '18';
const MAX_FAILED_STARTS = 25;

const SETTINGS = [
  'listen_addresses=127.0.0.1',
  'unix_socket_directories=',
  'max_connections=400',
  'shared_buffers=64MB',
  'max_wal_size=256MB',
  'io_method=sync',
  'log_checkpoints=off',
];

interface Postmaster {
  pid: number;
  port: number;
  ready: boolean;
}

/** The embedded Postgres's files in a data folder, and the server that may be running on them. */
export class Cluster {
  private readonly dir: string;
  private readonly logFile: string;

  constructor(private readonly dataDir: string) {
    this.dir = join(dataDir, 'postgres');
    this.logFile = join(dataDir, 'postgres.log');
  }

  url({ port }: Postmaster): string {
    const password = fs.readFileSync(join(this.dir, 'password'), 'utf8');
    return `postgres://headrace:${password}@127.0.0.1:${port}/postgres?sslmode=disable`;
  }

  running(): Postmaster | undefined {
    const lines = readIfThere(join(this.dir, 'postmaster.pid')).split('\n');
    const pid = Number(lines[0]);
    if (!(pid > 0) || !serves(pid, this.dir)) return undefined;
    return { pid, port: Number(lines[3]), ready: lines[7]?.trim() === 'ready' };
  }

  /** Any number of processes may do this at once: Postgres's own lock file lets one through. */
  async ensureRunning(port?: number): Promise<Postmaster> {
    let launcher: Launcher | undefined;
    let starting = false;
    for (let failures = 0; failures < MAX_FAILED_STARTS; await sleep(failures > 0 ? 200 : 15)) {
      const postmaster = this.running();
      if (postmaster?.ready) return postmaster;
      if (postmaster || starting) continue;
      launcher ??= createLauncher(this.dataDir);
      if (!fs.existsSync(this.dir)) await this.create(launcher);
      starting = true;
      void this.serve(launcher, port ?? (await this.choosePort())).then(() => {
        starting = false;
        failures++;
      });
    }
    const tail = readIfThere(this.logFile).trim().split('\n').slice(-3).join('\n');
    throw new UserError(`Postgres does not start. ${this.logFile} ends:\n${tail}`, 'unavailable');
  }

  async stop(): Promise<void> {
    const postmaster = this.running();
    if (!postmaster) return;
    process.kill(postmaster.pid, 'SIGINT');
    while (serves(postmaster.pid, this.dir)) await sleep(10);
  }

  /** Built aside and renamed, so that the folder is either whole or absent. */
  private async create(launcher: Launcher): Promise<void> {
    const aside = fs.mkdtempSync(`${this.dir}-new-`);
    const [password, files] = [join(aside, 'password'), join(aside, 'files')];
    try {
      fs.writeFileSync(password, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
      launcher.own(aside);
      const options = ['--username=headrace', '--auth=scram-sha-256', `--pwfile=${password}`];
      // Stretching adds nothing to a long random password, and would slow each connection.
      options.push('--encoding=UTF8', '--no-locale', '--set=scram_iterations=16');
      const initdb = launcher.spawn('initdb', [...options, files], {
        stdio: ['ignore', 'ignore', 'pipe'],
      });
      const [errors, [code]] = await Promise.all([
        initdb.stderr && text(initdb.stderr),
        once(initdb, 'exit'),
      ]);
      if (code !== 0) throw new UserError(`cannot set up Postgres in ${this.dir}: ${errors}`);
      fs.renameSync(password, join(files, 'password'));
      fs.renameSync(files, this.dir);
    } catch (error) {
      if (!fs.existsSync(this.dir)) throw error;
    } finally {
      fs.rmSync(aside, { recursive: true, force: true });
    }
  }

  /** Starts a server, and resolves when it exits. */
  private serve(launcher: Launcher, port: number): Promise<unknown> {
    const found = readIfThere(join(this.dir, 'PG_VERSION')).trim();
    if (found !== MAJOR_VERSION) {
      throw new UserError(`${this.dir} holds no Postgres ${MAJOR_VERSION} database (${found})`);
    }
    this.disownOthers();
    launcher.own(this.dir);
    const log = fs.openSync(this.logFile, 'a', 0o600);
    if (fs.fstatSync(log).size > 5_000_000) fs.ftruncateSync(log);
    const own = [`port=${port}`, folderSetting(this.dir)];
    const settings = [...SETTINGS, ...own].flatMap((setting) => ['-c', setting]);
    // In its own session, so that Ctrl-C does not reach it before its users have finished.
    const server = launcher.spawn('postgres', ['-D', this.dir, ...settings], {
      detached: true,
      stdio: ['ignore', log, log],
    });
    fs.closeSync(log);
    server.unref();
    return once(server, 'exit').catch(() => {});
  }

  /** A lock file may have come with a copy. After a reboot its number may be any program's. */
  private disownOthers(): void {
    const lockFile = join(this.dir, 'postmaster.pid');
    const [options, lock] = [this.lastOptions(), readIfThere(lockFile)];
    const holder = Number.parseInt(lock, 10);
    if (holder > 0 && serves(holder, this.dir)) return;
    // The second finds a copy that was put at the original's path while the original was served.
    const isCopy =
      !wasWrittenIn(options, this.dir) || (holder > 0 && wasWrittenBy(options, holder));
    if (options && isCopy) noteCopy(this.dataDir, options, holder > 0);
    // Another process may have started a server while the note was flushed.
    if (holder > 0 && readIfThere(lockFile) === lock) fs.rmSync(lockFile, { force: true });
  }

  private lastOptions(): string {
    return readIfThere(join(this.dir, 'postmaster.opts'));
  }

  /**
   * The last one if it is free, so that open pools find a restarted server. Never that one for a
   * copy, which has the original's password and would let the original's pools in.
   */
  private async choosePort(): Promise<number> {
    const options = this.lastOptions();
    const last = Number(/"port=(\d+)"/.exec(options)?.[1] ?? 0);
    if (last > 0 && wasWrittenIn(options, this.dir) && (await isFree(last))) return last;
    // Below the range from which the system hands out ports, where nothing takes it by chance.
    for (;;) {
      const port = randomInt(20_000, 32_000);
      if (port !== last && (await isFree(port))) return port;
    }
  }
}

/** By calling it. To listen there for a moment would make it look taken to a process that asks too. */
async function isFree(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  const answered = await once(socket, 'connect').catch(() => undefined);
  socket.destroy();
  return !answered;
}
