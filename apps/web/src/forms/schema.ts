import { type FieldSchema, isRecord, isTemplate } from '@headrace/flow';

export type Shape = 'text' | 'list' | 'map';

const ANYTHING: FieldSchema[] = [
  { type: ['string', 'number', 'boolean'] },
  { type: 'array', items: {} },
  { type: 'object', additionalProperties: {} },
];

/** The plain schemas that a value may follow, with unions opened. */
export function branchesOf(schema: FieldSchema): FieldSchema[] {
  const branches = schema.anyOf ?? schema.oneOf;
  if (branches) return branches.flatMap(branchesOf);
  return schema.type || schema.enum ? [schema] : ANYTHING;
}

export function shapeOfSchema({ type }: FieldSchema): Shape {
  if (type === 'array') return 'list';
  return type === 'object' ? 'map' : 'text';
}

export function shapeOfValue(value: unknown): Shape {
  if (Array.isArray(value)) return 'list';
  return isRecord(value) ? 'map' : 'text';
}

export function shapesOf(schema: FieldSchema): Shape[] {
  return [...new Set(branchesOf(schema).map(shapeOfSchema))];
}

/** The schema of one of a union's shapes, with the union's own words and hints. */
export function narrow(schema: FieldSchema, shape: Shape): FieldSchema {
  const { anyOf: _, oneOf: __, ...own } = schema;
  const branches = branchesOf(schema).filter((branch) => shapeOfSchema(branch) === shape);
  return branches.length === 1 ? { ...branches[0], ...own } : { ...own, anyOf: branches };
}

/** The key whose constant tells a union's branches apart, such as `type`. */
export function tagOf(schema: FieldSchema): string | undefined {
  const branches = branchesOf(schema);
  return Object.keys(branches[0]?.properties ?? {}).find((key) =>
    branches.every((branch) => branch.properties?.[key]?.const !== undefined),
  );
}

/** For a text that is short for a map, as `int` is for `{ type: int }`: that key. */
export function shorthandOf(schema: FieldSchema): string | undefined {
  const [short, long, ...others] = branchesOf(schema);
  const isPair = short?.type === 'string' && others.length === 0;
  return isPair && long?.required?.length === 1 ? long.required[0] : undefined;
}

/** What typed text means in this field. Text that would not read back the same stays text. */
export function parseScalar(schema: FieldSchema, text: string): unknown {
  const types = branchesOf(schema).flatMap((branch) => branch.type ?? []);
  const isNumber = /^-?\d+(\.\d+)?$/.test(text.trim());
  if (isNumber && types.some((type) => type === 'number' || type === 'integer')) {
    if (!types.includes('string') || String(Number(text)) === text) return Number(text);
  }
  return types.includes('boolean') && /^(true|false)$/.test(text) ? text === 'true' : text;
}

/** What a new entry of a list or a map starts as. */
export function blankOf(schema: FieldSchema): unknown {
  const [first = {}] = branchesOf(schema);
  if (first.exclusive?.[0]) {
    return { [first.exclusive[0]]: blankOf(first.properties?.[first.exclusive[0]] ?? {}) };
  }
  if (first.widget === 'column-type') return 'text';
  return { text: '', list: [], map: {} }[shapeOfSchema(first)];
}

/** `partitionBy` is "Partition by". */
export function labelOf(key: string, schema: FieldSchema | undefined): string {
  const words = key.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return schema?.title ?? words.charAt(0).toUpperCase() + words.slice(1);
}

export function textOf(value: unknown): string {
  return value === undefined || value === null ? '' : String(value);
}

export function entriesOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

/** A copy with one key set where it stands, or taken out. */
export function withKey(value: unknown, key: string, child: unknown): Record<string, unknown> {
  const entries = Object.entries({ ...entriesOf(value), [key]: child });
  return Object.fromEntries(entries.filter(([, it]) => it !== undefined));
}

/** Whether a field applies, given the values beside it. A template may come to any value. */
export function applies(field: FieldSchema, parent: FieldSchema, values: unknown): boolean {
  return Object.entries(field.onlyFor ?? {}).every(([key, allowed]) => {
    const value = entriesOf(values)[key] ?? parent.properties?.[key]?.default;
    return allowed.includes(value) || isTemplate(value);
  });
}
