import type { Path } from '../errors.ts';
import { isRecord, valueAt } from '../files/problem.ts';
import { isFileReference } from '../templates/settings.ts';
import { applyEdits, type Edit, readYaml } from './edits.ts';
import { freeName } from './graph-edits.ts';
import type { FlowText } from './rename-node.ts';

/** Each place where the flow refers to one of its code files. */
function codeReferences({ source, files }: FlowText): { path: Path; file: string }[] {
  const within = (value: unknown, path: Path): { path: Path; file: string }[] => {
    if (isFileReference(value) && Object.hasOwn(files, value.file)) {
      return [{ path, file: value.file }];
    }
    if (Array.isArray(value)) return value.flatMap((it, index) => within(it, [...path, index]));
    if (!isRecord(value)) return [];
    return Object.entries(value).flatMap(([key, it]) => within(it, [...path, key]));
  };
  return within(valueAt(readYaml(source), ['nodes']), ['nodes']);
}

/** Edits that put the text of the code files in the place of their names. */
export function inlineCodeEdits(text: FlowText): Edit[] {
  return codeReferences(text).map(({ path, file }) => ({ path, value: text.files[file] }));
}

/** The flow as one file that needs no other. */
export function selfContained(text: FlowText): string {
  const edits = inlineCodeEdits(text);
  return edits.length > 0 ? applyEdits(text.source, edits) : text.source;
}

/**
 * The flow under another id, with code files of its own. It loses what would start it by itself,
 * since it still writes the same tables as the original.
 */
export function duplicateFlow(text: FlowText, id: string, name: string | undefined): FlowText {
  const copies = new Map<string, string>();
  for (const file of Object.keys(text.files)) {
    const [, folder = '', stem = '', ending = ''] = /^(.*\/)?(.*?)(\.\w+)?$/.exec(file) ?? [];
    const taken = [...copies.values()].map((it) => it.replace(/\.\w+$/, ''));
    copies.set(file, freeName(`${folder}${id}.${stem}`, taken) + ending);
  }
  const source = applyEdits(text.source, [
    { path: ['id'], value: id },
    { path: ['name'], value: name },
    ...['renamedFrom', 'schedule', 'lateData', 'after', 'webhook'].map((key) => ({
      path: [key],
      value: undefined,
    })),
    ...codeReferences(text).map(({ path, file }) => ({
      path: [...path, 'file'],
      value: copies.get(file),
    })),
  ]);
  const files = Object.entries(text.files).map(([file, code]) => [copies.get(file), code]);
  return { source, files: Object.fromEntries(files) };
}
