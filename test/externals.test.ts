import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '..');
const dependenciesOf = (folder) =>
  JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8')).dependencies ?? {};

const workspace = ['apps', 'packages'].flatMap((group) =>
  readdirSync(join(root, group)).map((name) => dependenciesOf(join(group, name))),
);

test.each(Object.entries(dependenciesOf('.')))(
  'users install the %s that the workspace is tested with',
  (name, version) => {
    const used = new Set(workspace.map((dependencies) => dependencies[name]).filter(Boolean));
    expect([...used]).toEqual([version]);
  },
);
