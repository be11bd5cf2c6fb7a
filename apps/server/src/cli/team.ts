import { createInterface } from 'node:readline/promises';
import { text } from 'node:stream/consumers';
import type { UserRole } from '@headrace/flow';
import { locateProject, type ProjectOptions } from '../project/project.ts';
import { openRuntime, type Runtime } from '../runtime.ts';
import { addUser, changeUser, deleteUser, listUsers } from '../team/users.ts';
import { audited } from './audited.ts';
import { print, tell } from './output.ts';
import { asUsage } from './usage.ts';

/** From stdin, never from an argument, which other users and the shell's history can see. */
async function readHidden(prompt: string): Promise<string> {
  if (!process.stdin.isTTY) return (await text(process.stdin)).replace(/\r?\n$/, '');
  process.stderr.write(`${prompt}: `);
  // With no output, nothing typed is echoed.
  const lines = createInterface({ input: process.stdin, terminal: true });
  lines.on('SIGINT', () => process.exit(130));
  const value = await lines.question('');
  lines.close();
  tell('');
  return value;
}

async function withRuntime(
  options: ProjectOptions,
  work: (runtime: Runtime) => Promise<void>,
): Promise<number> {
  const runtime = await openRuntime(locateProject(options), tell);
  await work(runtime).catch(asUsage).finally(runtime.close);
  return 0;
}

function change(
  options: ProjectOptions,
  action: string,
  target: string,
  work: (runtime: Runtime) => Promise<void>,
): Promise<number> {
  return withRuntime(options, async (runtime) => {
    await audited(runtime, { action, target }, () => work(runtime));
    if (action.endsWith('secret')) runtime.engine.events.publish({ type: 'secrets' });
  });
}

export async function setSecret(name: string, options: ProjectOptions): Promise<number> {
  const value = await readHidden('Value');
  return change(options, 'Set a secret', name, ({ secrets }) => secrets.set(name, value));
}

export function removeSecret(name: string, options: ProjectOptions): Promise<number> {
  return change(options, 'Delete a secret', name, ({ secrets }) => secrets.remove(name));
}

export function showSecrets(options: ProjectOptions): Promise<number> {
  return withRuntime(options, async ({ secrets }) => {
    for (const { name, source } of await secrets.list()) await print(`${name}\t${source}`);
  });
}

export async function newUser(
  name: string,
  options: ProjectOptions & { role: UserRole },
): Promise<number> {
  const password = await readHidden('Password');
  return change(options, 'Add a user', name, ({ engine }) =>
    addUser(engine.db, name, options.role, password),
  );
}

export async function setPassword(name: string, options: ProjectOptions): Promise<number> {
  const password = await readHidden('Password');
  return change(options, "Change a user's password", name, ({ engine }) =>
    changeUser(engine.db, name, { password }),
  );
}

export function removeUser(name: string, options: ProjectOptions): Promise<number> {
  return change(options, 'Delete a user', name, ({ engine }) => deleteUser(engine.db, name));
}

export function showUsers(options: ProjectOptions): Promise<number> {
  return withRuntime(options, async ({ engine }) => {
    for (const { name, role } of await listUsers(engine.db)) await print(`${name}\t${role}`);
  });
}
