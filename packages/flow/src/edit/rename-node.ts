import type { Flow } from '../files/flow-schema.ts';
import { valueAt } from '../files/problem.ts';
import { inputName, parseSource } from '../graph/graph.ts';
import type { ProcessorInfo } from '../processor-info.ts';
import { type CodeFiles, leavesOf } from '../templates/settings.ts';
import { applyEdits, type Edit, readYaml, renameKey } from './edits.ts';
import { renameSqlTable } from './rename-sql.ts';

/** A flow's text with that of its code files. */
export interface FlowText {
  source: string;
  files: CodeFiles;
}

/** Renames a node, and with it its edges, its position, and its name in templates and SQL. */
export function renameNode(
  text: FlowText,
  flow: Flow,
  processors: ProcessorInfo[],
  [from, to]: [string, string],
): FlowText {
  const written = readYaml(text.source);
  const files = { ...text.files };
  const edits: Edit[] = [];
  const inTemplate = (template: string): string =>
    template.replace(
      new RegExp(`(?<![\\w.-])nodes(?:\\.${from}(?![\\w-])|\\[(['"])${from}\\1\\])`, 'g'),
      `nodes.${to}`,
    );
  const inEdge = (edge: string): string =>
    parseSource(edge).node === from ? to + edge.slice(from.length) : edge;

  for (const [id, node] of Object.entries(flow.nodes)) {
    for (const key of ['from', 'after'] as const) {
      const path = ['nodes', id, key];
      const edges = node[key].map(inEdge);
      if (!node[key].some((edge, index) => edge !== edges[index])) continue;
      edits.push({ path, value: Array.isArray(valueAt(written, path)) ? edges : edges[0] });
    }
    if (node.when && inTemplate(node.when) !== node.when) {
      edits.push({ path: ['nodes', id, 'when'], value: inTemplate(node.when) });
    }
    const inputs = node.from.map(parseSource).filter((source) => source.node === from);
    const inSql = (sql: string): string =>
      inputs.reduce(
        (it, source) => renameSqlTable(it, inputName(source), inputName({ ...source, node: to })),
        sql,
      );
    const schema = processors.find((it) => it.name === node.use)?.settings ?? {};
    for (const { path, value, file, isCode, fields } of leavesOf(schema, node.with)) {
      const isSql = fields.some((field) => field.language === 'sql');
      const code = file === undefined ? undefined : files[file];
      if (file !== undefined && code !== undefined && isSql) files[file] = inSql(code);
      if (typeof value !== 'string' || (isCode && !isSql)) continue;
      const renamed = isSql ? inSql(value) : value.replace(/\{\{.*?\}\}|\{%.*?%\}/gs, inTemplate);
      edits.push({ path: ['nodes', id, 'with', ...path], value: renamed });
    }
  }
  const edited = renameKey(applyEdits(text.source, edits), ['nodes', from], to);
  return { source: renameKey(edited, ['layout', from], to), files };
}

/**
 * The `renamedFrom` of a flow or node after a rename. It keeps the first name, so that it is right
 * for a server that never saw the names in between.
 */
export function formerName(
  stated: string | undefined,
  from: string,
  to: string,
): string | undefined {
  const first = stated ?? from;
  return first === to ? undefined : first;
}
