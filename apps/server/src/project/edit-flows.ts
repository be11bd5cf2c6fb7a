import { createHash } from 'node:crypto';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  applyEdits,
  type FlowText,
  formerName,
  readYaml,
  UserError,
  valueAt,
} from '@headrace/flow';
import { FLOW_SUFFIX, type FlowFile, readFlowFile } from './flow-file.ts';
import { callsOf, upstreamOf } from './links.ts';
import { type Project, readText } from './project.ts';
import { editablePath, writeProjectFile } from './write.ts';

// Nothing here awaits between looking at a file and writing it, so two saves cannot interleave.

/** Changes whenever the flow's file or any of its code files does. */
export function revisionOf({ source, files }: FlowText): string {
  return createHash('sha256')
    .update(JSON.stringify([source, files]))
    .digest('hex')
    .slice(0, 20);
}

export function readFromDisk(project: Project, file: string): FlowFile {
  return readFlowFile(project.dir, file, readText(join(project.dir, file)));
}

/** A save names its flow and the revision that it started from. It may have problems. */
export function saveFlow(
  project: Project,
  { id, file }: Pick<FlowFile, 'id' | 'file'>,
  text: FlowText,
  revision: string,
): void {
  const current = readFromDisk(project, file);
  if (revisionOf(current) !== revision) {
    throw new UserError(`${file} has changed since you opened it`, 'conflict');
  }
  const draft = readFlowFile(project.dir, file, text.source, text.files);
  if (draft.flow && draft.id !== id) {
    throw new UserError(`this is the flow "${id}", but the text says "${draft.id}". Use Rename`);
  }
  writeCode(project, draft, text, current);
  if (text.source !== current.source) writeProjectFile(project, file, text.source);
}

/** Writes only files that the flow refers to, and overwrites only those that it had already. */
function writeCode(project: Project, draft: FlowFile, text: FlowText, before?: FlowFile): void {
  const owned = before?.codePaths ?? [];
  const changed = Object.entries(text.files).filter(([path, code]) => {
    if (!draft.codePaths.includes(path) && !owned.includes(path)) return false;
    const full = editablePath(project, path);
    if (!existsSync(full)) return true;
    if (readText(full) === code) return false;
    if (owned.includes(path)) return true;
    throw new UserError(`${path} exists already, with other contents. Choose another name`);
  });
  for (const [path, code] of changed) writeProjectFile(project, path, code);
}

function requireFreeId(flows: FlowFile[], id: string): void {
  const holder = flows.find((flow) => flow.id === id);
  if (holder) throw new UserError(`${holder.file} has the id "${id}" already`, 'conflict');
}

/** Returns the new flow's id. */
export function createFlow(
  project: Project,
  flows: FlowFile[],
  text: FlowText,
  folder: string,
): string {
  const draft = readFlowFile(project.dir, `new${FLOW_SUFFIX}`, text.source, text.files);
  const [problem] = draft.problems;
  if (!draft.flow && problem) throw new UserError(`line ${problem.line}: ${problem.message}`);
  requireFreeId(flows, draft.id);
  const file = join(folder, draft.id + FLOW_SUFFIX);
  if (existsSync(editablePath(project, file)))
    throw new UserError(`${file} exists already`, 'conflict');
  writeCode(project, draft, text);
  writeProjectFile(project, file, text.source);
  return draft.id;
}

function linksTo(flow: FlowFile, id: string): ReturnType<typeof callsOf> {
  return [...callsOf(flow), ...upstreamOf(flow)].filter((link) => link.to === id);
}

/** Its code files stay, as others may use them, and so do its runs. */
export function deleteFlow(
  project: Project,
  flows: FlowFile[],
  { id, file }: Pick<FlowFile, 'id' | 'file'>,
): void {
  const users = flows.filter((flow) => flow.id !== id && linksTo(flow, id).length > 0);
  if (users.length > 0) {
    const names = users.map((flow) => flow.id).join(', ');
    throw new UserError(`"${id}" is used by ${names}. Take it out of them first`, 'conflict');
  }
  rmSync(editablePath(project, file));
}

/** Changes the id in its file and in the flows that refer to it. A file named after it follows. */
export function renameFlow(
  project: Project,
  flows: FlowFile[],
  { id, file }: Pick<FlowFile, 'id' | 'file'>,
  newId: string,
): void {
  requireFreeId(flows, newId);
  const own = readFromDisk(project, file);
  const renamed = applyEdits(own.source, [
    { path: ['id'], value: newId },
    { path: ['renamedFrom'], value: formerName(own.flow?.renamedFrom, id, newId) },
  ]);
  writeProjectFile(project, file, renamed);
  for (const flow of flows.filter((it) => linksTo(it, id).length > 0)) {
    const { source } = readFromDisk(project, flow.file);
    const isOneName = typeof valueAt(readYaml(source), ['after']) === 'string';
    const edits = linksTo(flow, id).map(({ path }) => ({
      path: path[0] === 'after' && isOneName ? ['after'] : path,
      value: newId,
    }));
    writeProjectFile(project, flow.file, applyEdits(source, edits));
  }
  const target = editablePath(project, join(dirname(file), newId + FLOW_SUFFIX));
  if (basename(file) === id + FLOW_SUFFIX && !existsSync(target)) {
    renameSync(editablePath(project, file), target);
  }
}
