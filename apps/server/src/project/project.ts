import { isUtf8 } from 'node:buffer';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import {
  formatProblem,
  PermanentError,
  PROJECT_FILE,
  type ProjectConfig,
  parseProject,
  UserError,
} from '@headrace/flow';
import { encodingOf } from '@headrace/lake';

/** Where a project's files and its data are. Both paths are absolute. */
export interface Project {
  dir: string;
  dataDir: string;
}

export interface ProjectOptions {
  project?: string | undefined;
  data?: string | undefined;
}

export const DEFAULT_DATA_DIR = '.headrace';

export function locateProject({ project, data }: ProjectOptions): Project {
  const dir = resolve(project ?? (existsSync(PROJECT_FILE) ? '.' : 'workflows'));
  if (!existsSync(join(dir, PROJECT_FILE))) {
    const where = project ? dir : 'this folder or ./workflows';
    const next = 'Pass --project DIR, or make a project with "headrace init DIR"';
    throw new UserError(`no ${PROJECT_FILE} in ${where}. ${next}`, 'usage');
  }
  return { dir, dataDir: resolve(data ?? join(dir, DEFAULT_DATA_DIR)) };
}

const DATA_FORMAT = 1;

/** Makes the data folder, or checks that this release can read the one that is there. */
export function prepareDataDir(dataDir: string): void {
  const marker = join(dataDir, 'format.json');
  if (!existsSync(marker)) {
    const isNew = mkdirSync(dataDir, { recursive: true }) !== undefined;
    if (isNew) writeFileSync(join(dataDir, '.gitignore'), '*\n');
    writeFileSync(marker, `${JSON.stringify({ version: DATA_FORMAT })}\n`);
  }
  if (Number(/\d+/.exec(readFileSync(marker, 'utf8'))) > DATA_FORMAT) {
    throw new UserError(`${dataDir} was written by a newer Headrace. Upgrade to open it`);
  }
}

/** A process outlives a move of its folders, and would make new tables where the old ones were. */
export function assertDataDirInPlace(dataDir: string): void {
  if (existsSync(join(dataDir, 'format.json'))) return;
  throw new UserError(
    `${dataDir} has been moved or removed since the server or worker started. ` +
      'Stop that process, and start it on the new folder',
  );
}

/** Text as editors save it: UTF-8, or UTF-16 as Windows does. A code page is refused. */
export function readText(path: string): string {
  const bytes = readFileSync(path);
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  if (encoding !== 'utf-8' || isUtf8(bytes)) return text;
  const lines = text.slice(0, text.indexOf('\ufffd') + 1).split(/\r\n?|\n/);
  const place = `${basename(path)}:${lines.length}:${lines.at(-1)?.length}`;
  throw new PermanentError(`${place} this character is not UTF-8. Save the file as UTF-8`);
}

const lastRead = new WeakMap<Project, { source: string; config: ProjectConfig }>();

/**
 * `headrace.yaml` as it is now. Like a flow, a file that breaks leaves its last good contents in
 * use, so that a typo stops no schedule and silences no alert.
 */
export function readConfig(project: Project): ProjectConfig {
  const last = lastRead.get(project);
  const path = join(project.dir, PROJECT_FILE);
  const source = last && !existsSync(path) ? last.source : readText(path);
  if (last?.source === source) return last.config;
  const { value, problems } = parseProject(source);
  const message = problems.map((it) => formatProblem(PROJECT_FILE, it)).join('\n');
  const config = value ?? last?.config;
  if (!config) throw new PermanentError(message);
  if (!value) console.error(`${message}\nIts last good contents stay in use`);
  lastRead.set(project, { source, config });
  return config;
}

/** Those in the folders that `order` names come first. Otherwise the order is kept. */
export function inListOrder<T extends { file: string }>(project: Project, items: T[]): T[] {
  const folders = [...readConfig(project).order.map((it) => it.replace(/\/*$/, '/')), ''];
  const rank = ({ file }: T): number => folders.findIndex((it) => file.startsWith(it));
  return items.toSorted((a, b) => rank(a) - rank(b));
}
