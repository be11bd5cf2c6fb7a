import { statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { Data, FileRef } from '@headrace/flow';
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

/**
 * Work files are not flushed, so a power cut can leave one shorter than the record says. A user's
 * file that is read where it lies is never called short: it is watched for any change.
 */
export function conditionOf({ path, bytes, modified }: FileRef): 'whole' | 'short' | 'gone' {
  const size = sizeOf(path);
  if (size === undefined) return 'gone';
  return modified === undefined && size < bytes ? 'short' : 'whole';
}

export const isWhole = (file: FileRef): boolean => conditionOf(file) === 'whole';

export function sizeOf(path: string): number | undefined {
  try {
    return statSync(path).size;
  } catch {
    return undefined;
  }
}

/** Whether all of its files are still there, and whole. */
export function isKept(dataDir: string, stored: Data): boolean {
  return fromStored(dataDir, stored).files.every(isWhole);
}
