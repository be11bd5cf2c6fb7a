import { type FieldSchema, toFieldSchema } from '@headrace/flow';
import type { ConnectionType, Processor } from '@headrace/processors';
import { stringify } from 'yaml';

const INTRODUCTION = `# Processors

<!-- Generated from the code by \`npm run docs\`. -->

A node names its processor in \`use\` and gives its settings in \`with\`. Any setting but code may be a
[template](flows.md). Code is written in place, or as \`{ file: path }\`. A port that takes files takes
rows too, as Parquet.

For completion and checks in a text editor, point it at [the JSON Schema](../schema/flow.schema.json).
With the YAML language server, that is a first line of \`# yaml-language-server: $schema=<its path>\`.`;

const CONNECTIONS = `## Connections

A connection is an entry under \`connections\` in \`headrace.yaml\`, with one of these as its \`type\`.
Every type also takes \`concurrency\`, the most tasks that use it at one time.`;

const TYPE_WORDS: Record<string, string> = { string: 'text', array: 'list', object: 'map' };

const code = (value: unknown): string => `\`${value}\``;
const branchesOf = (schema: FieldSchema): FieldSchema[] =>
  (schema.anyOf ?? schema.oneOf)?.flatMap(branchesOf) ?? [schema];

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}

function typeOf(schema: FieldSchema): string {
  if (schema.language) return schema.language === 'sql' ? 'SQL' : `${schema.language} code`;
  if (schema.connection) return `connection (${schema.connection.join(', ')})`;
  if (schema.widget === 'duration' || schema.widget === 'secret') return schema.widget;
  const words = branchesOf(schema).flatMap((branch) => {
    if (branch.const !== undefined) return code(branch.const);
    return (
      branch.enum?.map(code) ?? [branch.type ?? 'any'].flat().map((it) => TYPE_WORDS[it] ?? it)
    );
  });
  return [...new Set(words)].join(', ');
}

function defaultOf({ default: value }: FieldSchema): string {
  return value === undefined || typeof value === 'object' ? '' : code(value);
}

/** A row for each key below `schema`, at any depth. */
function settingRows(schema: FieldSchema, path: string): string[][] {
  return branchesOf(schema).flatMap(
    ({ properties = {}, required, items, additionalProperties }) => {
      if (items) return settingRows(items, `${path}[]`);
      if (typeof additionalProperties === 'object') {
        return settingRows(additionalProperties, `${path}.<name>`);
      }
      const tag = Object.values(properties).find((it) => it.const !== undefined);
      return Object.entries(properties).flatMap(([key, field]) => {
        const name = path ? `${path}.${key}` : key;
        const only = tag && tag !== field ? ` (${tag.const})` : '';
        const usual = required?.includes(key) ? 'required' : defaultOf(field);
        const row = [code(name) + only, typeOf(field), usual, field.description ?? ''];
        return [row, ...settingRows(field, name)];
      });
    },
  );
}

function settingsTable(schema: FieldSchema): string {
  return table(['Setting', 'Type', 'Default', 'Meaning'], settingRows(schema, ''));
}

function portsOf({ input, outputs }: Processor): string {
  const count = input?.many
    ? ['any number of nodes', 'one or more nodes']
    : ['at most one node', 'one node'];
  const takes = input ? `${input.kind} from ${count[input.min]}` : 'none';
  const gives = Object.entries(outputs).map(
    ([port, kind]) => `${kind === 'input' ? 'its input' : kind} on ${code(port)}`,
  );
  return `Input: ${takes}. Output: ${gives.join(', ') || 'none'}.`;
}

function processorSection(processor: Processor): string[] {
  const { name, description, aliases, settings, example } = processor;
  return [
    `## ${name}`,
    description + (aliases?.length ? ` Also found as: ${aliases.join(', ')}.` : ''),
    portsOf(processor),
    `\`\`\`yaml\n${stringify({ use: name, with: example }, { lineWidth: 100 })}\`\`\``,
    settingsTable(toFieldSchema(settings)),
  ];
}

/** The text of `docs/processors.md`. */
export function processorReference(processors: Processor[], connections: ConnectionType[]): string {
  const overview = processors.map(({ name, category, description }) => [
    `[${name}](#${name.toLowerCase()})`,
    category,
    description,
  ]);
  const blocks = [
    INTRODUCTION,
    table(['Processor', 'Category', 'What it does'], overview),
    ...processors.flatMap(processorSection),
    CONNECTIONS,
    ...connections.flatMap(({ name, description, config }) => [
      `### ${name}`,
      description,
      settingsTable(toFieldSchema(config)),
    ]),
  ];
  return `${blocks.join('\n\n')}\n`;
}
