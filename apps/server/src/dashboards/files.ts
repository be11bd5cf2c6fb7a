import { createHash } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  DASHBOARD_SUFFIX,
  type Dashboard,
  type Finding,
  messageOf,
  parseDashboard,
  UserError,
  valueAt,
} from '@headrace/flow';
import type { FileProblem } from '../api/schemas/common.ts';
import { inListOrder, type Project, readText } from '../project/project.ts';
import { findFiles } from '../project/scanner.ts';
import { editablePath, writeProjectFile } from '../project/write.ts';

export interface DashboardFile {
  /** A guess when the text is broken. */
  id: string;
  /** Relative to the project. */
  file: string;
  source: string;
  revision: string;
  /** Set when the text has a dashboard's shape, even if it has problems. */
  dashboard: Dashboard | undefined;
  problems: FileProblem[];
  locate(finding: Finding): FileProblem;
}

export function hashOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 20);
}

function fromText(file: string, source: string): DashboardFile {
  const parsed = parseDashboard(source);
  const written = valueAt(parsed.raw, ['id']) ?? /^id:\s*["']?([\w-]+)/m.exec(source)?.[1];
  return {
    id: typeof written === 'string' && written ? written : basename(file, DASHBOARD_SUFFIX),
    file,
    source,
    revision: hashOf(source),
    dashboard: parsed.value,
    problems: parsed.problems.map((problem) => ({ file, ...problem })),
    locate: (finding) => ({ file, ...parsed.locate(finding) }),
  };
}

/** Each project's files as they were last found, so that a request need not search and parse. */
const lastFound = new WeakMap<Project, DashboardFile[]>();

function readFile(project: Project, file: string): DashboardFile {
  try {
    const source = readText(join(project.dir, file));
    const known = lastFound.get(project)?.find((it) => it.file === file && it.source === source);
    return known ?? fromText(file, source);
  } catch (error) {
    const empty = fromText(file, '');
    const message = `cannot be read: ${messageOf(error)}`;
    return { ...empty, problems: [empty.locate({ path: [], message })] };
  }
}

/** Of files that share an id, the first is the dashboard and the others have a problem. */
export async function readDashboards(project: Project): Promise<DashboardFile[]> {
  const files = (await findFiles(project, DASHBOARD_SUFFIX)).map((it) => readFile(project, it));
  lastFound.set(project, files);
  return inListOrder(project, files).map((own) => {
    const first = files.find(({ id }) => id === own.id) ?? own;
    if (first === own) return own;
    const message = `${first.file} has the id "${own.id}" too. Change one`;
    return { ...own, problems: [...own.problems, own.locate({ path: ['id'], message })] };
  });
}

export async function findDashboard(project: Project, id: string): Promise<DashboardFile> {
  const known = lastFound.get(project)?.find((it) => it.id === id);
  if (known && readFile(project, known.file) === known) return known;
  const found = (await readDashboards(project)).find((it) => it.id === id);
  if (!found) throw new UserError(`no dashboard "${id}"`, 'not_found');
  return found;
}

function requireShape(file: string, source: string): DashboardFile {
  const draft = fromText(file, source);
  const [problem] = draft.problems;
  if (!draft.dashboard && problem) throw new UserError(`line ${problem.line}: ${problem.message}`);
  return draft;
}

// Nothing below awaits between looking at a file and writing it, so two saves cannot interleave.

export async function createDashboard(project: Project, source: string): Promise<DashboardFile> {
  const { id } = requireShape(`new${DASHBOARD_SUFFIX}`, source);
  const holder = (await readDashboards(project)).find((it) => it.id === id);
  if (holder) throw new UserError(`${holder.file} has the id "${id}" already`, 'conflict');
  const file = id + DASHBOARD_SUFFIX;
  if (existsSync(editablePath(project, file))) {
    throw new UserError(`${file} exists already`, 'conflict');
  }
  writeProjectFile(project, file, source);
  return fromText(file, source);
}

/** A save names the revision that it started from, so it overwrites no one's work. */
export async function saveDashboard(
  project: Project,
  id: string,
  { source, revision }: Pick<DashboardFile, 'source' | 'revision'>,
): Promise<DashboardFile> {
  const { file } = await findDashboard(project, id);
  if (readFile(project, file).revision !== revision) {
    throw new UserError(`${file} has changed since you opened it`, 'conflict');
  }
  const draft = requireShape(file, source);
  if (draft.id !== id) {
    throw new UserError(`this is the dashboard "${id}", but the text says "${draft.id}"`);
  }
  if (draft.revision !== revision) writeProjectFile(project, file, source);
  return draft;
}

export async function deleteDashboard(project: Project, id: string): Promise<void> {
  rmSync(editablePath(project, (await findDashboard(project, id)).file), { force: true });
}
