import { messageOf, type Path } from '../errors.ts';
import type { Flow, FlowNode } from '../files/flow-schema.ts';
import type { Finding } from '../files/problem.ts';
import { ancestorsOf } from '../graph/graph.ts';
import type { FieldSchema, ProcessorInfo } from '../processor-info.ts';
import { didYouMean } from '../suggest.ts';
import { leavesOf } from './settings.ts';
import { conditionTemplate, isTemplate, SCOPE_NAMES, variablesOf } from './templates.ts';

/** A node's templates, with their paths from the node. */
export function templatesOf(node: FlowNode, schema: FieldSchema): { path: Path; text: string }[] {
  const templates = leavesOf(schema, node.with).flatMap(({ path, value, isCode }) =>
    !isCode && isTemplate(value) ? [{ path: ['with', ...path], text: value }] : [],
  );
  if (node.when === undefined) return templates;
  return [...templates, { path: ['when'], text: conditionTemplate(node.when) }];
}

const TEMPLATE_IN_SQL = /\{\{\s*(?:params\.(\w+)|(date|start|end))\b[^}]*\}\}/;

/** Syntax errors, and names that will have no value when the node runs. */
export function checkTemplates(flow: Flow, processors: ProcessorInfo[]): Finding[] {
  const findings: Finding[] = [];
  for (const [id, node] of Object.entries(flow.nodes)) {
    const schema = processors.find((it) => it.name === node.use)?.settings ?? {};
    const report = (path: Path, message: string | undefined): void => {
      if (message) findings.push({ path: ['nodes', id, ...path], message });
    };
    for (const { path, text } of templatesOf(node, schema)) {
      try {
        for (const variable of variablesOf(text)) report(path, mistakeIn(variable, flow, id));
      } catch (error) {
        report(path, messageOf(error));
      }
    }
    for (const { path, value, fields } of leavesOf(schema, node.with)) {
      const isSql = fields.some((field) => field.language === 'sql');
      const match = isSql ? TEMPLATE_IN_SQL.exec(String(value)) : null;
      if (!match) continue;
      const bound = `$${match[1] ?? match[2]}`;
      report(['with', ...path], `SQL is not a template. Write ${bound}, unquoted, for ${match[0]}`);
    }
  }
  return findings;
}

function mistakeIn([root = '', name]: string[], flow: Flow, node: string): string | undefined {
  if (!(SCOPE_NAMES as string[]).includes(root)) {
    const own = [
      ...Object.keys(flow.params).map((it) => `params.${it}`),
      ...Object.keys(flow.nodes).map((it) => `nodes.${it}`),
    ].find((it) => it.endsWith(`.${root}`));
    const hint = own ? ` Did you mean "${own}"?` : didYouMean(root, SCOPE_NAMES);
    return `templates have no "${root}".${hint || ` They have ${SCOPE_NAMES.join(', ')}.`}`;
  }
  if (name === undefined) {
    return root === 'secrets' ? 'name the secret, as in secrets.API_KEY' : undefined;
  }
  if (root === 'params' && !Object.hasOwn(flow.params, name)) {
    return `no param "${name}".${didYouMean(name, Object.keys(flow.params))}`;
  }
  if (root !== 'nodes' || ancestorsOf(flow.nodes, node).has(name)) return undefined;
  return Object.hasOwn(flow.nodes, name)
    ? `"${name}" may not have run yet. Add it to this node's "after"`
    : `no node "${name}".${didYouMean(name, Object.keys(flow.nodes))}`;
}
