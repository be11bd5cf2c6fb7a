import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Server, startServer } from './server.ts';

const headrace = join(import.meta.dirname, '../../../bin/headrace.js');

export interface ServedProject extends Server {
  write(name: string, text: string): Promise<void>;
}

/** Serves a new project that holds these files, and removes it when stopped. */
export async function serveProject(files: Record<string, string>): Promise<ServedProject> {
  const folder = await mkdtemp(join(tmpdir(), 'headrace-browser-'));
  const write = (name: string, text: string): Promise<void> => writeFile(join(folder, name), text);
  await write('headrace.yaml', 'version: 1\n');
  for (const [name, text] of Object.entries(files)) await write(name, text);
  const server = await startServer(process.execPath, [headrace, 'serve', '--port', '0'], folder);
  return {
    ...server,
    write,
    async stop() {
      await server.stop();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
