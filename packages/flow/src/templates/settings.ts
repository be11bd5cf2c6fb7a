import type { z } from 'zod';
import { messageOf, type Path, SettingError } from '../errors.ts';
import { fieldsAt, toFieldSchema } from '../files/field-schemas.ts';
import { type Finding, isRecord, valueAt } from '../files/problem.ts';
import { validate } from '../files/schema-findings.ts';
import type { FieldSchema } from '../processor-info.ts';
import { evaluate, isTemplate, renderTemplate, type Scope, soleExpression } from './templates.ts';

/** One value within a node's `with`: a scalar, or code given as `{ file }`. */
export interface Leaf {
  path: Path;
  value: unknown;
  /** The schemas that may apply to it. */
  fields: FieldSchema[];
  isCode: boolean;
  /** The file that holds the code, when it is not written in place. */
  file: string | undefined;
}

export function mapLeaves(
  schema: FieldSchema,
  settings: unknown,
  change: (leaf: Leaf) => unknown,
  path: Path = [],
): unknown {
  const fields = fieldsAt(schema, path);
  const isCode = fields.some((field) => field.language);
  const file = isCode && isFileReference(settings) ? settings.file : undefined;
  if (Array.isArray(settings)) {
    return settings.map((item, index) => mapLeaves(schema, item, change, [...path, index]));
  }
  if (!isRecord(settings) || file !== undefined) {
    return change({ path, value: settings, fields, isCode, file });
  }
  return Object.fromEntries(
    Object.entries(settings).map(([key, it]) => [
      key,
      mapLeaves(schema, it, change, [...path, key]),
    ]),
  );
}

export function leavesOf(schema: FieldSchema, settings: unknown): Leaf[] {
  const leaves: Leaf[] = [];
  mapLeaves(schema, settings, (leaf) => leaves.push(leaf));
  return leaves;
}

export function isFileReference(value: unknown): value is { file: string } {
  return isRecord(value) && typeof value.file === 'string' && Object.keys(value).length === 1;
}

/** The text of each code file of a flow, by the path that the flow gives it. */
export type CodeFiles = Record<string, string>;

function readCode({ path, file = '' }: Leaf, files: CodeFiles): string {
  const text = Object.hasOwn(files, file) ? files[file] : undefined;
  if (text === undefined) throw new SettingError(path, `no file "${file}" in the project`);
  return text;
}

/** Fills in templates and code files, validates, and applies defaults. */
export function resolveSettings<T>(
  schema: z.ZodType<T>,
  settings: unknown,
  scope: Scope,
  files: CodeFiles,
): T {
  const filled = mapLeaves(toFieldSchema(schema), settings, (leaf) => {
    if (leaf.file !== undefined) return readCode(leaf, files);
    try {
      return !leaf.isCode && isTemplate(leaf.value) ? fill(leaf.value, leaf, scope) : leaf.value;
    } catch (error) {
      throw new SettingError(leaf.path, `${leaf.path.join('.')}: ${messageOf(error)}`);
    }
  });
  const { value, findings } = validate(schema, filled);
  const [first] = findings;
  if (first) throw new SettingError(first.path, first.message);
  return value as T;
}

/** A template gives text, unless it is a lone expression in a field that takes its value's type. */
function fill(template: string, { fields }: Leaf, scope: Scope): unknown {
  const types = fields.flatMap((field) => field.type ?? []);
  const expression = soleExpression(template);
  const text = renderTemplate(template, scope);
  if (expression === undefined || (types.length > 0 && types.every((it) => it === 'string'))) {
    return text;
  }
  const value = evaluate(expression, scope) ?? null;
  const numeric = types.some((type) => type === 'number' || type === 'integer');
  return numeric && !types.includes('string') && /^-?\d+(\.\d+)?$/.test(text)
    ? Number(text)
    : value;
}

/** What is wrong with settings whatever their templates turn out to give. */
export function checkSettings(schema: z.ZodType, settings: unknown, files: CodeFiles): Finding[] {
  const findings: Finding[] = [];
  const open: Path[] = [];
  const filled = mapLeaves(toFieldSchema(schema), settings, (leaf) => {
    if (!leaf.isCode && isTemplate(leaf.value)) open.push(leaf.path);
    if (leaf.file === undefined) return leaf.value;
    try {
      return readCode(leaf, files);
    } catch (error) {
      open.push(leaf.path);
      findings.push({ path: [...leaf.path, 'file'], message: messageOf(error) });
      return '';
    }
  });
  const isOpen = ({ path, atKey }: Finding): boolean =>
    !atKey && open.some((it) => it.every((key, index) => path[index] === key));
  return [...findings, ...validate(schema, filled).findings.filter((it) => !isOpen(it))];
}

/** The file that holds the code at `path`, if it is not written in place. */
export function codeFileAt(settings: unknown, path: Path): string | undefined {
  const value = valueAt(settings, path);
  return isFileReference(value) ? value.file : undefined;
}
