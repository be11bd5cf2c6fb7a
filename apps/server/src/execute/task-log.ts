import { appendFileSync, existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Log } from '@headrace/processors';
import type { LogLine } from '../api/schemas/tasks.ts';
import type { Mask } from '../secrets/mask.ts';

export const MAX_LOG_BYTES = 256 * 2 ** 20;
const MAX_LINE_CHARACTERS = 16_000;
const FLUSH_CHARACTERS = 256 * 2 ** 10;
const FLUSH_MILLIS = 100;

/** An attempt's log: one JSON object on each line, with `time`, `level` and `message`. */
export class TaskLog implements Log {
  private pending = '';
  private bytes = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly file: string,
    private readonly mask: Pick<Mask, 'text'>,
  ) {}

  readonly info = (message: string): void => this.add('info', message);
  readonly warn = (message: string): void => this.add('warn', message);
  readonly error = (message: string): void => this.add('error', message);

  private add(level: LogLine['level'], message: string): void {
    if (this.bytes > MAX_LOG_BYTES) return;
    // Masked before it is cut, or the cut could leave half of a secret unrecognised.
    for (const line of this.mask.text(message).split('\n')) {
      const long = line.length > MAX_LINE_CHARACTERS;
      this.write(level, long ? `${line.slice(0, MAX_LINE_CHARACTERS)}…` : line);
    }
    if (this.bytes > MAX_LOG_BYTES) this.write('warn', 'The log ends here, at its limit of 256 MB');
    if (this.pending.length > FLUSH_CHARACTERS) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), FLUSH_MILLIS);
  }

  private write(level: LogLine['level'], message: string): void {
    const line = `${JSON.stringify({ time: new Date(), level, message })}\n`;
    this.pending += line;
    this.bytes += Buffer.byteLength(line);
  }

  /** Synchronous, which holds back a command that prints faster than the disk takes it. */
  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.pending) return;
    try {
      if (!existsSync(dirname(this.file))) mkdirSync(dirname(this.file), { recursive: true });
      appendFileSync(this.file, this.pending);
    } catch {
      // On a full disk the task's own error says so, and it is kept in the record.
    }
    this.pending = '';
  }
}
