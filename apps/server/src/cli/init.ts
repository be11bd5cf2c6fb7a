import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { didYouMean, PROJECT_FILE, UserError } from '@headrace/flow';
import { isMap, isScalar, parseDocument } from 'yaml';
import { EXAMPLES_DIR } from '../installation.ts';
import { connectionsUsedBy } from '../project/connections.ts';
import { readText } from '../project/project.ts';
import { FlowScanner } from '../project/scanner.ts';
import { print } from './output.ts';

const HELLO = `version: 2
id: hello
name: Hello
description: Makes a day's rows and keeps them in a table. Change it, or delete it.
nodes:
  hours:
    use: QuerySQL
    with:
      sql: select $date as day, hour, hour * hour as square from range(24) as hours (hour)
  save:
    use: PutTable
    from: hours
    with: { table: hello.squares, partitionBy: [day], mode: replace-partitions }
`;

export async function init(folder: string, { example }: { example?: string }): Promise<number> {
  const dir = resolve(folder);
  const first = example ?? 'hello.flow.yaml';
  if (example !== undefined) requireExample(example);
  const taken = [PROJECT_FILE, first].find((name) => existsSync(join(dir, name)));
  if (taken)
    throw new UserError(`${join(folder, taken)} exists already. Choose another folder`, 'usage');

  mkdirSync(dir, { recursive: true });
  if (example === undefined) writeFileSync(join(dir, first), HELLO);
  else cpSync(join(EXAMPLES_DIR, example), join(dir, example), { recursive: true });
  writeFileSync(join(dir, PROJECT_FILE), await configFor(dir));
  if (!existsSync(join(dir, '.gitignore'))) writeFileSync(join(dir, '.gitignore'), '.headrace/\n');
  await print(`Made a project in ${dir}. To open it:\n\n  headrace serve --project ${folder}`);
  return 0;
}

function requireExample(name: string): void {
  const names = readdirSync(EXAMPLES_DIR, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'))
    .map((entry) => entry.name);
  if (names.includes(name)) return;
  const hint = didYouMean(name, names) || ` Examples: ${names.join(', ')}.`;
  throw new UserError(`no example "${name}".${hint}`, 'usage');
}

/** The shipped `headrace.yaml`, with only the connections that the new project's flows use. */
async function configFor(dir: string): Promise<string> {
  const scanner = new FlowScanner({ dir, dataDir: join(dir, '.headrace') });
  await scanner.scan();
  const used = scanner.flows.flatMap(({ flow }) => (flow ? connectionsUsedBy(flow) : []));
  if (used.length === 0) return 'version: 1\n';
  const document = parseDocument(readText(join(EXAMPLES_DIR, PROJECT_FILE)));
  document.delete('order');
  const connections = document.get('connections');
  if (isMap(connections)) {
    connections.items = connections.items.filter(({ key }) =>
      used.some((it) => it.name === String(key)),
    );
    const first = connections.items[0]?.key;
    if (isScalar(first)) first.spaceBefore = false;
  }
  return document.toString({ lineWidth: 0 });
}
