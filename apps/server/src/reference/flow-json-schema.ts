import { type FieldHints, type FieldSchema, flowSchema, type ProcessorInfo } from '@headrace/flow';
import { z } from 'zod';

type Schema = Record<string, unknown>;

/** Only the editor's forms know these, and a strict validator would refuse them. */
const HINTS: Record<keyof FieldHints, true> = {
  widget: true,
  language: true,
  connection: true,
  choices: true,
  advanced: true,
  guard: true,
  onlyFor: true,
  exclusive: true,
};

const TEMPLATE = { $ref: '#/definitions/template' };
const FILE = { $ref: '#/definitions/file' };

function mapValues<T>(map: Record<string, T>, change: (value: T) => unknown): Schema {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, change(value)]));
}

/** A schema without hints, in which `member` has rewritten the schemas of its keys and items. */
function rewrite(schema: FieldSchema, member: (schema: FieldSchema) => Schema): Schema {
  const { properties, additionalProperties: others, items, anyOf, oneOf, exclusive } = schema;
  const own = Object.entries(schema).filter(([key]) => !(key in HINTS) && key !== 'oneOf');
  const branches = anyOf ?? oneOf;
  return {
    ...Object.fromEntries(own),
    ...(properties && { properties: mapValues(properties, member) }),
    ...(typeof others === 'object' && { additionalProperties: member(others) }),
    ...(items && !Array.isArray(items) && { items: member(items) }),
    ...(branches && { anyOf: branches.map((branch) => rewrite(branch, member)) }),
    ...(exclusive && { oneOf: exclusive.map((key) => ({ required: [key] })) }),
  };
}

const plain = (schema: FieldSchema): Schema => rewrite(schema, plain);

/** Code may be kept in a file, and any other setting may be a template. */
function setting(schema: FieldSchema): Schema {
  const { title, description, default: usual, ...rule } = rewrite(schema, setting);
  const words = { title, description, default: usual };
  const takesAnyText = (it: Schema): boolean =>
    [it.type ?? 'string'].flat().includes('string') &&
    !['pattern', 'enum', 'const', 'maxLength', 'anyOf'].some((key) => key in it);
  if (schema.language) return { ...words, anyOf: [rule, FILE] };
  return takesAnyText(rule) ? { ...words, ...rule } : { ...words, anyOf: [rule, TEMPLATE] };
}

/** The JSON Schema of a flow file, in draft 7, which is what editors know best. */
export function flowJsonSchema(processors: ProcessorInfo[]): Schema {
  const written = z.toJSONSchema(flowSchema, { io: 'input', target: 'draft-7' }) as FieldSchema;
  const { nodes = {}, ...others } = written.properties ?? {};
  const node = nodes.additionalProperties as FieldSchema;
  const use = { ...node.properties?.use, enum: processors.map(({ name }) => name) };
  const settings = processors.map(({ name, settings }) => ({
    if: { properties: { use: { const: name } }, required: ['use'] },
    // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
    then: {
      properties: { with: { $ref: `#/definitions/${name}` } },
      ...(settings.required?.length && { required: ['with'] }),
    },
  }));
  return {
    ...plain(written),
    title: 'Headrace flow',
    properties: {
      ...mapValues(others, plain),
      nodes: {
        ...nodes,
        additionalProperties: {
          ...plain({ ...node, properties: { ...node.properties, use } }),
          allOf: settings,
        },
      },
    },
    definitions: {
      template: { description: 'A template.', type: 'string', pattern: '\\{[{%]' },
      file: {
        description: 'Code kept in a file, by its path from the project.',
        type: 'object',
        properties: { file: { type: 'string' } },
        required: ['file'],
        additionalProperties: false,
      },
      ...Object.fromEntries(
        processors.map(({ name, description, settings }) => [
          name,
          { description, ...rewrite(settings, setting) },
        ]),
      ),
    },
  };
}
