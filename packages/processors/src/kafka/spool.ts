import { isUtf8 } from 'node:buffer';
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { Range } from './ranges.ts';
import type { Message, Topic } from './read-topic.ts';

/** Writes messages in the form that `convertMessages` reads. */
export function spoolMessages(topic: Topic, ranges: Range[], path: string): Promise<void> {
  async function* lines(): AsyncGenerator<string> {
    for (const range of ranges) {
      for await (const messages of topic.read(range)) {
        yield messages.map((message) => lineOf(range.partition, message)).join('');
      }
    }
  }
  return pipeline(lines, createWriteStream(path));
}

function lineOf(partition: number, { offset, millis, key, value }: Message): string {
  const isText = value !== null && isUtf8(value);
  const fault = value ? 'it is not UTF-8 text, and is shown as Base64' : 'it has no value';
  const time = new Date(millis);
  const line = {
    _partition: partition,
    _offset: String(offset),
    _timestamp: millis >= 0 && time.getUTCFullYear() < 10_000 ? time.toISOString() : null,
    _key: key?.toString(isUtf8(key) ? 'utf8' : 'base64'),
    text: value?.toString(isText ? 'utf8' : 'base64'),
    fault: isText ? null : fault,
  };
  return `${JSON.stringify(line)}\n`;
}
