import { z } from 'zod';
import type { Path } from '../errors.ts';
import type { FieldSchema } from '../processor-info.ts';

const cache = new WeakMap<z.ZodType, FieldSchema>();

/** The JSON Schema of what a user may write for `schema`. */
export function toFieldSchema(schema: z.ZodType): FieldSchema {
  let result = cache.get(schema);
  if (!result) {
    const { $schema: _, ...rest } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
    result = rest as FieldSchema;
    cache.set(schema, result);
  }
  return result;
}

function alternatives(schema: FieldSchema): FieldSchema[] {
  return [schema, ...(schema.anyOf ?? schema.oneOf ?? []).flatMap(alternatives)];
}

function childrenOf(schema: FieldSchema, key: string | number): FieldSchema[] {
  const { items, properties = {}, additionalProperties } = schema;
  if (typeof key === 'number') return items ? [items] : [];
  const named = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
  return typeof named === 'object' ? [named] : [];
}

/** Every schema that may apply at `path`: several where the way leads through a union. */
export function fieldsAt(root: FieldSchema, path: Path): FieldSchema[] {
  let fields = alternatives(root);
  for (const key of path) {
    fields = fields.flatMap((field) => childrenOf(field, key)).flatMap(alternatives);
  }
  return fields;
}
