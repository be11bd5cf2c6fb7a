import {
  ancestorsOf,
  type CodeFiles,
  conditionTemplate,
  createScope,
  createSqlValues,
  type FieldSchema,
  type Flow,
  type FlowNode,
  inputName,
  leavesOf,
  type ParamValues,
  PermanentError,
  parsePeriod,
  parseSource,
  renderTemplate,
  resolveSettings,
  type SqlValues,
  sqlTimezoneOf,
  templatesOf,
  toFieldSchema,
  variablesOf,
} from '@headrace/flow';
import type { Input, Processor } from '@headrace/processors';
import type { Upstream } from '@headrace/scheduler';
import { findProcessor } from '../project/processors.ts';
import type { Project } from '../project/project.ts';
import type { Mask } from '../secrets/mask.ts';
import { missingSecretMessage, type Secrets } from '../secrets/secrets.ts';
import { confine } from './confine.ts';

export interface NodeInRun {
  flow: Flow;
  files: CodeFiles;
  node: string;
  run: string;
  date: string;
  dataDir: string;
  params: ParamValues;
  /** Set when the params come from someone who may not edit the flow. */
  confineTo?: Project | undefined;
  upstream(nodes: string[]): Promise<Map<string, Upstream>>;
}

export interface PreparedNode {
  processor: Processor;
  settings: unknown;
  values: SqlValues;
  sqlTimezone: string;
  inputs: Input[];
  /** The connections that its settings name. */
  connections: string[];
  /** Throws for a file that this run may not read. */
  checkFile: ((path: string) => void) | undefined;
}

/** Gathers what a node needs to run. Gives undefined when its `when` is false. */
export async function prepareNode(
  subject: NodeInRun,
  secretStore: Secrets,
  mask: Mask,
): Promise<PreparedNode | undefined> {
  const { flow, files, run, params, dataDir } = subject;
  const node = flow.nodes[subject.node];
  const processor = node && findProcessor(node.use);
  if (!node || !processor) throw new PermanentError(`this worker has no processor "${node?.use}"`);
  const schema = toFieldSchema(processor.settings);
  const variables = variablesIn(node, schema);
  const named = (root: string): string[] =>
    variables.flatMap(([it, name]) => (it === root && name) || []);

  const secrets = await secretStore.read(named('secrets'));
  mask.add(Object.values(secrets));
  const readsAllNodes = variables.some(([root, name]) => root === 'nodes' && !name);
  const read = readsAllNodes ? [...ancestorsOf(flow.nodes, subject.node)] : named('nodes');
  const upstream = await subject.upstream([
    ...node.from.map((it) => parseSource(it).node),
    ...read,
  ]);
  const nodes = Object.fromEntries(
    [...upstream].map(([id, { status, rows, error, result }]) => [
      id,
      { ...result, status, rows, error },
    ]),
  );
  const period = parsePeriod(flow, subject.date);
  const scope = createScope(flow, period, { run, dataDir, params, secrets, nodes });
  if (node.when !== undefined && !renderTemplate(conditionTemplate(node.when), scope))
    return undefined;

  let settings: unknown;
  try {
    settings = resolveSettings(processor.settings, node.with, scope, files);
  } catch (error) {
    const missing = /"secrets\.(\w+)" has no value/.exec(String(error))?.[1];
    throw missing ? new PermanentError(missingSecretMessage(missing)) : error;
  }
  const leaves = leavesOf(schema, settings);
  const valuesWhere = (test: (field: FieldSchema) => unknown): string[] =>
    leaves.filter(({ fields }) => fields.some(test)).map(({ value }) => String(value));
  mask.add(valuesWhere((field) => field.widget === 'secret'));
  const project = subject.confineTo;
  const writes = processor.hasSideEffects(settings);
  return {
    checkFile:
      project &&
      confine({ project, schema, written: node.with, resolved: settings, scope, writes }),
    processor,
    settings,
    values: createSqlValues(flow, period, params),
    sqlTimezone: sqlTimezoneOf(flow),
    inputs: inputsOf(node, processor, upstream),
    connections: valuesWhere((field) => field.connection),
  };
}

/** A version's nodes never change, and parsing their templates is most of what a small task costs. */
const knownVariables = new WeakMap<FlowNode, string[][]>();

function variablesIn(node: FlowNode, schema: FieldSchema): string[][] {
  const variables =
    knownVariables.get(node) ?? templatesOf(node, schema).flatMap(({ text }) => variablesOf(text));
  knownVariables.set(node, variables);
  return variables;
}

/** A node that runs after a skip or a failure gets only the inputs that were made. */
function inputsOf(node: FlowNode, processor: Processor, upstream: Map<string, Upstream>): Input[] {
  const inputs = node.from.map(parseSource).flatMap((source) => {
    const data = upstream.get(source.node)?.outputs[source.port];
    return data ? [{ name: inputName(source), data }] : [];
  });
  if (inputs.length < (processor.input?.min ?? 0)) {
    throw new PermanentError(`its input "${node.from[0]}" has no output in this run`);
  }
  return inputs;
}
