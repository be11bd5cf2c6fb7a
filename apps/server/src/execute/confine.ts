import { basename, resolve } from 'node:path';
import {
  type FieldSchema,
  isTemplate,
  type Leaf,
  leavesOf,
  PermanentError,
  PROJECT_FILE,
  renderTemplate,
  type Scope,
  valueAt,
  variablesOf,
} from '@headrace/flow';
import { isHidden, isInside, realPath } from '../project/paths.ts';
import { type Project, readConfig } from '../project/project.ts';

// Whoever may only run a flow chooses its params, and through them perhaps its nodes' results. What
// an admin wrote around those must keep its meaning whatever they hold.

export interface Confinement {
  project: Project;
  schema: FieldSchema;
  written: unknown;
  resolved: unknown;
  scope: Scope;
  /** Whether the node writes where its paths point, rather than reads. */
  writes: boolean;
}

const INTERPRETER = /^((ba|da|z|k|c|tc|fi|a)?sh|python[\d.]*|node|perl|ruby|php|g?awk|sed)$/;
/** These may run any of their arguments. */
const RUNS_ARGUMENTS = /^(ssh|eval|watch|su|psql|mysql|pwsh)$/;
const SCRIPT_FILE = /^\w[\w./-]*$|^[./][\w./-]+$/;

/** Throws if a value has become more than a value. Gives the check for each file that the node finds. */
export function confine(confinement: Confinement): ((path: string) => void) | undefined {
  const { schema, written, resolved, scope } = confinement;
  let checkFile: ((path: string) => void) | undefined;
  for (const leaf of leavesOf(schema, written)) {
    if (leaf.isCode || !isTemplate(leaf.value)) continue;
    if (!variablesOf(leaf.value).some(([root]) => root === 'params' || root === 'nodes')) continue;
    const value = String(valueAt(resolved, leaf.path));
    const fixed = fixedStart(leaf.value, scope);
    const guard = schema.properties?.[String(leaf.path[0])]?.guard;
    const refuse = (why: string): never => {
      throw new PermanentError(`${leaf.path.join('.')}: ${why}, unless an admin starts the run`);
    };
    if (guard === 'program') refuse('a param cannot choose what runs');
    if (guard === 'command')
      checkArgument(leaf, value, fixed, valueAt(resolved, leaf.path.slice(0, 1)), refuse);
    if (guard === 'url' && URL.canParse(value) && !/^\w+:\/\/[^/?#]+[/?#]/.test(fixed)) {
      refuse('a param cannot choose the host');
    }
    if (guard === 'remote-path' && !/[^/]\//.test(fixed)) {
      refuse('a param needs a fixed folder before it');
    }
    if (!leaf.fields.some((field) => field.widget === 'path')) continue;
    checkFile = (path) => {
      if (!isAllowed(confinement, fixed, path))
        refuse(`"${path}" is outside the folders that the project allows`);
    };
    if (/[{}]|(^|\/)\.\.(\/|$)/.test(value.slice(fixed.length)))
      refuse('a param cannot put ".." or braces in a path');
    checkFile(value);
  }
  return checkFile;
}

/** What a template gives before the first thing that a param can change. */
function fixedStart(template: string, scope: Scope): string {
  return renderTemplate(template.split(/\{%|\{\{(?=[^}]*\b(?:params|nodes)\b)/)[0] ?? '', scope);
}

function checkArgument(
  { path }: Leaf,
  value: string,
  fixed: string,
  command: unknown,
  refuse: (why: string) => never,
): void {
  const index = path[1];
  if (typeof index !== 'number' || index === 0) refuse('a param cannot choose the program');
  const before = (command as unknown[]).slice(0, index).map(String);
  if (mayBeCode(before)) {
    refuse('a param cannot be part of a script. Pass it in "env" or as an argument of its own');
  }
  if (fixed === '' && /^-(?!\d+(\.\d+)?$)/.test(value) && !before.includes('--')) {
    refuse(`a param cannot become the option "${value}"`);
  }
}

/**
 * After an interpreter, an argument is surely data only behind `sh -c SCRIPT`, or behind a script's
 * file that no option precedes. Any option could be one that takes code.
 */
function mayBeCode(before: string[]): boolean {
  const names = before.map((it) => basename(it));
  if (names.some((it) => RUNS_ARGUMENTS.test(it))) return true;
  const at = names.findLastIndex((it) => INTERPRETER.test(it));
  if (at < 0) return false;
  const [first = '', second = '-'] = before.slice(at + 1);
  const isShellScript =
    names[at]?.endsWith('sh') && /^-[a-z]*c[a-z]*$/.test(first) && !/^[-+]/.test(second);
  return !isShellScript && !SCRIPT_FILE.test(first);
}

/** The folder that the flow itself names, those in `allowPaths`, and for reading the project. */
function isAllowed({ project, writes }: Confinement, fixed: string, path: string): boolean {
  const at = (it: string): string => realPath(resolve(project.dir, it));
  const target = at(path);
  const named = at(fixed.replace(/[^/]*$/, ''));
  const isOwnFolder = !isInside(named, at('.'));
  const folders = [
    ...readConfig(project).allowPaths.map(at),
    ...(isOwnFolder ? [named] : []),
    ...(writes ? [] : [at('.')]),
  ];
  return folders.some((folder) => {
    const intoData =
      isInside(at(project.dataDir), target) && !isInside(at(project.dataDir), folder);
    const isPrivate =
      intoData || isHidden(target.slice(folder.length)) || target === at(PROJECT_FILE);
    return isInside(folder, target) && !isPrivate;
  });
}
