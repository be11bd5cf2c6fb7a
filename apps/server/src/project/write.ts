import { randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '@headrace/flow';
import { isHidden, isInside, pathInProject } from './paths.ts';
import type { Project } from './project.ts';

/** The absolute form of a path that the API may read or write: in the project, and not hidden. */
export function editablePath(project: Project, path: string): string {
  const full = pathInProject(project.dir, path);
  const isData = full && isInside(project.dataDir, full) && !isInside(project.dataDir, project.dir);
  if (!full || isHidden(path) || isData) {
    throw new UserError(`"${path}" is not a path among the project's own files`, 'forbidden');
  }
  return full;
}

/** Replaces a file in one step, so that no reader and no crash finds half of it. */
export function writeProjectFile(project: Project, path: string, content: string): void {
  const given = editablePath(project, path);
  const exists = existsSync(given);
  const full = exists ? realpathSync(given) : given;
  const aside = join(dirname(full), `.${randomUUID()}.tmp`);
  mkdirSync(dirname(full), { recursive: true });
  try {
    writeFileSync(aside, content, { flush: true, ...(exists && { mode: statSync(full).mode }) });
    renameSync(aside, full);
  } finally {
    rmSync(aside, { force: true });
  }
}
