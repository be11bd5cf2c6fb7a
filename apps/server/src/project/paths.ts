import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** With symlinks followed as far as the path exists. */
export function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));
}

/** The absolute form of a project's path, unless it leads outside the project. */
export function pathInProject(projectDir: string, path: string): string | undefined {
  if (path.includes('\0')) return undefined;
  const full = resolve(projectDir, path);
  return isInside(realPath(projectDir), realPath(full)) ? full : undefined;
}

/** Such as `.git/config`, `.env` or anything in the default data folder. */
export function isHidden(path: string): boolean {
  return path.split(/[\\/]/).some((part) => /^\.[^.]/.test(part));
}
