import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { Data } from '@headrace/flow';
import { isInside } from '../project/paths.ts';
import { DEFAULT_DATA_DIR } from '../project/project.ts';

export interface AttemptId {
  run: string;
  node: string;
  attempt: number;
}

export const runWorkDir = (dataDir: string, run: string): string => join(dataDir, 'work', run);
export const runLogDir = (dataDir: string, run: string): string => join(dataDir, 'logs', run);

export function attemptWorkDir(dataDir: string, { run, node, attempt }: AttemptId): string {
  return join(runWorkDir(dataDir, run), `${node}.${attempt}`);
}

export function attemptLogFile(dataDir: string, { run, node, attempt }: AttemptId): string {
  return join(runLogDir(dataDir, run), `${node}.${attempt}.jsonl`);
}

function mapPaths<D extends Data>(data: D, change: (path: string) => string): D {
  return { ...data, files: data.files.map((file) => ({ ...file, path: change(file.path) })) };
}

/**
 * The record holds paths relative to the data folder, which can then be moved or mounted anywhere.
 * The default one is copied and moved with its project, so the project's files are relative too.
 */
export function toStored<D extends Data>(dataDir: string, data: D): D {
  const root = basename(dataDir) === DEFAULT_DATA_DIR ? dirname(dataDir) : dataDir;
  return mapPaths(data, (path) => (isInside(root, path) ? relative(dataDir, path) : path));
}

export function fromStored<D extends Data>(dataDir: string, data: D): D {
  return mapPaths(data, (path) => resolve(dataDir, path));
}

/** Whether retention has left all of its files. */
export function isKept(dataDir: string, stored: Data): boolean {
  return fromStored(dataDir, stored).files.every((file) => existsSync(file.path));
}
