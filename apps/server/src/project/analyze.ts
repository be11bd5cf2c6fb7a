import {
  type CodeFiles,
  type Column,
  codeFileAt,
  createScope,
  createSqlValues,
  type Flow,
  type FlowNode,
  inDependencyOrder,
  inputName,
  isTemplate,
  mapLeaves,
  messageOf,
  type ParamValues,
  type Path,
  type Period,
  parseSource,
  renderTemplate,
  resolveSettings,
  type Scope,
  SettingError,
  toFieldSchema,
} from '@headrace/flow';
import type { Lake } from '@headrace/lake';
import type { PortColumns, Processor } from '@headrace/processors';
import type { FileProblem } from '@headrace/scheduler';
import { connectionsUsedBy, findConnection } from './connections.ts';
import type { FlowFile } from './flow-file.ts';
import { findProcessor } from './processors.ts';
import { type Project, readConfig } from './project.ts';

export interface Analysis {
  /** By node. A port is absent while its columns cannot be known. */
  columns: Record<string, PortColumns>;
  problems: FileProblem[];
}

export interface AnalysisOptions {
  project: Project;
  lake: Lake;
  period: Period;
  signal: AbortSignal;
}

export function defaultParams(flow: Flow): ParamValues {
  const entries = Object.entries(flow.params);
  return Object.fromEntries(
    entries.flatMap(([name, it]) => (it.default === undefined ? [] : [[name, it.default]])),
  );
}

/** What templates can know before a run: no secrets, no results, and only default params. */
export function scopeBeforeRun(flow: Flow, period: Period): Scope {
  return createScope(flow, period, {
    run: 'preview',
    params: defaultParams(flow),
    secrets: {},
    nodes: {},
  });
}

/** Settings in which the templates that only a run can fill stay as written, at the `open` paths. */
export function settingsBeforeRun(
  processor: Processor,
  node: FlowNode,
  scope: Scope,
  files: CodeFiles,
): { settings: unknown; open: Path[] } | undefined {
  const open: Path[] = [];
  const guarded = mapLeaves(
    toFieldSchema(processor.settings),
    node.with,
    ({ value, isCode, path }) => {
      if (isCode || !isTemplate(value)) return value;
      try {
        renderTemplate(value, scope);
        return value;
      } catch {
        open.push(path);
        return `{% raw %}${value}{% endraw %}`;
      }
    },
  );
  try {
    return { settings: resolveSettings(processor.settings, guarded, scope, files), open };
  } catch {
    return undefined;
  }
}

/** A few words about each node, for the canvas. */
export function summarize(flow: Flow, files: CodeFiles, period: Period): Record<string, string> {
  const scope = scopeBeforeRun(flow, period);
  const entries = Object.entries(flow.nodes).map(([id, node]) => {
    const processor = findProcessor(node.use);
    if (!processor) return [id, ''];
    // As written where that is valid, since a summary does not belong to one date.
    const resolved =
      settingsBeforeRun(processor, node, {} as Scope, files) ??
      settingsBeforeRun(processor, node, scope, files);
    const file = Object.keys(node.with)
      .map((key) => codeFileAt(node.with, [key]))
      .find(Boolean);
    return [id, file?.split('/').at(-1) ?? (resolved ? processor.summary(resolved.settings) : '')];
  });
  return Object.fromEntries(entries);
}

/** Carries columns along the edges without running anything, and finds the mistakes that shows. */
export async function analyzeFlow(file: FlowFile, options: AnalysisOptions): Promise<Analysis> {
  const { flow, files } = file;
  const analysis: Analysis = { columns: {}, problems: [] };
  if (!flow) return analysis;
  const { project, lake, period, signal } = options;
  analysis.problems.push(...connectionProblems(file, flow, project));
  const scope = scopeBeforeRun(flow, period);
  const values = createSqlValues(flow, period, scope.params);
  const broken = new Set(file.problems.map(({ path }) => path[0] === 'nodes' && path[1]));
  const columnsOf = (from: string): { name: string; columns: Column[] | undefined } => {
    const source = parseSource(from);
    return { name: inputName(source), columns: analysis.columns[source.node]?.[source.port] };
  };

  for (const id of inDependencyOrder(flow.nodes)) {
    const node = flow.nodes[id];
    const processor = node && findProcessor(node.use);
    if (!node || !processor?.columns || broken.has(id)) continue;
    const resolved = settingsBeforeRun(processor, node, scope, files);
    if (!resolved) continue;
    const inputs = node.from.map(columnsOf);
    const context = { settings: resolved.settings, inputs, values, lake, signal };
    try {
      analysis.columns[id] = await processor.columns({ ...context, projectDir: project.dir });
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof SettingError)) throw error;
      const unsure = resolved.open.some((path) => path[0] === error.path[0]);
      if (!unsure) analysis.problems.push(locateSettingError(file, id, node, error));
    }
  }
  return analysis;
}

function connectionProblems(file: FlowFile, flow: Flow, project: Project): FileProblem[] {
  return connectionsUsedBy(flow).flatMap(({ name, types, path }) => {
    try {
      findConnection(readConfig(project), name, types);
      return [];
    } catch (error) {
      return [file.locate({ path, message: messageOf(error) })];
    }
  });
}

/** Points into the code itself, in its own file or within the flow's. */
function locateSettingError(
  file: FlowFile,
  id: string,
  node: FlowNode,
  error: SettingError,
): FileProblem {
  const { message, offset } = error;
  const problem = file.locate({ path: ['nodes', id, 'with', ...error.path], message, offset });
  const codeFile = codeFileAt(node.with, error.path);
  if (codeFile === undefined || offset === undefined) return problem;
  const lines = (file.files[codeFile] ?? '').slice(0, offset).split('\n');
  return {
    ...problem,
    file: codeFile,
    line: lines.length,
    column: (lines.at(-1)?.length ?? 0) + 1,
  };
}
