import { type Logger, pino } from 'pino';

/** To stderr: plain lines on a terminal, and JSON lines for anything that collects them. */
export function createLogger(): Logger {
  const plain = (line: string): void => {
    const { time, msg, err } = JSON.parse(line);
    process.stderr.write(`${time} ${err?.stack ?? msg}\n`);
  };
  return pino(
    { level: 'warn', timestamp: pino.stdTimeFunctions.isoTime },
    process.stderr.isTTY ? { write: plain } : process.stderr,
  );
}
