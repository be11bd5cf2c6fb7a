import type { Readable } from 'node:stream';

const MAX_LINE_LENGTH = 65_536;

/** Calls `onLine` as lines arrive. Unlike readline, it never holds an endless line in memory. */
export function forEachLine(stream: Readable, onLine: (line: string) => void): void {
  let rest = '';
  const emit = (line: string): void => void (line.trim() && onLine(line));
  stream.setEncoding('utf8');
  stream.on('data', (text: string) => {
    const lines = (rest + text).split(/[\r\n]/);
    rest = lines.pop() ?? '';
    if (rest.length > MAX_LINE_LENGTH) {
      lines.push(rest);
      rest = '';
    }
    for (const line of lines) emit(line);
  });
  stream.on('close', () => emit(rest));
}
