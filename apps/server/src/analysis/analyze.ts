import {
  type Column,
  createSqlValues,
  inDependencyOrder,
  inputName,
  type ParamValues,
  type Period,
  parseSource,
  SettingError,
  sqlTimezoneOf,
} from '@headrace/flow';
import type { Lake } from '@headrace/lake';
import type { PortColumns } from '@headrace/processors';
import type { FileProblem } from '@headrace/scheduler';
import type { ColumnOrigin } from '../api/schemas/drafts.ts';
import type { FlowFile } from '../project/flow-file.ts';
import { findProcessor } from '../project/processors.ts';
import type { Project } from '../project/project.ts';
import { scopeBeforeRun, settingsBeforeRun } from './before-run.ts';
import { cachedColumns } from './column-cache.ts';
import { digest } from './node-keys.ts';
import { connectionProblems, locateSettingError } from './problems.ts';
import { foreseeStatements } from './statements.ts';
import { TablePlan } from './table-plan.ts';

/** Columns that a node gave when it last ran. */
export interface SampledColumns {
  origin: 'preview' | 'run';
  at: Date;
  ports: Record<string, Column[]>;
}

export interface FlowAnalysis {
  /** By node and port. A port is absent while its columns cannot be known. */
  columns: Record<string, Record<string, Column[]>>;
  origins: Record<string, ColumnOrigin>;
  statements: Record<string, string[]>;
  problems: FileProblem[];
}

export interface AnalysisOptions {
  project: Project;
  lake: Lake;
  period: Period;
  params?: ParamValues;
  /** Asked only about nodes whose columns cannot be worked out. */
  sampled?: ((node: string) => SampledColumns | undefined) | undefined;
  signal: AbortSignal;
}

/** Columns whose types a sample suggested. Other data may give them other types. */
interface Guess {
  origin: SampledColumns['origin'];
  columns: Column[];
}

/** Carries columns along the edges without running anything, and finds the mistakes that shows. */
export async function analyzeFlow(file: FlowFile, options: AnalysisOptions): Promise<FlowAnalysis> {
  const { flow, files } = file;
  const analysis: FlowAnalysis = { columns: {}, origins: {}, statements: {}, problems: [] };
  if (!flow) return analysis;
  const { project, lake, period, signal } = options;
  analysis.problems.push(...connectionProblems(file, flow, project));
  const scope = scopeBeforeRun(flow, period, options.params);
  const values = createSqlValues(flow, period, scope.params);
  const broken = new Set(file.problems.map(({ path }) => path[0] === 'nodes' && path[1]));
  const tables = digest((await lake.tables()).map((it) => [it.name, it.columns, it.partitionBy]));
  const shared = {
    values,
    sqlTimezone: sqlTimezoneOf(flow),
    lake,
    signal,
    projectDir: project.dir,
  };
  const plan = new TablePlan(flow);
  const guesses = new Map<string, Guess>();

  for (const id of inDependencyOrder(flow.nodes)) {
    const node = flow.nodes[id];
    const processor = node && findProcessor(node.use);
    if (!node || !processor) continue;
    const sources = node.from.map(parseSource);
    const inputs = sources.map((source) => ({
      name: inputName(source),
      columns: analysis.columns[source.node]?.[source.port],
      guessed: guesses.get(source.node)?.columns.map(({ name }) => name),
    }));
    const inherited = sources.flatMap((source) => guesses.get(source.node) ?? []);
    const resolved = broken.has(id) ? undefined : settingsBeforeRun(processor, node, scope, files);
    const context = resolved && {
      ...shared,
      settings: resolved.settings,
      inputs,
      planned: plan.before(id),
    };
    const found = context && (await cachedColumns(processor, context, tables));
    const isForeseeable = !(found instanceof SettingError) && resolved?.open.length === 0;
    await plan.add(id, processor, isForeseeable ? context : undefined);

    if (found instanceof SettingError) {
      if (resolved?.open.some((path) => path[0] === found.path[0])) continue;
      const problem = locateSettingError(file, id, node, found);
      const isAboutColumns = inherited[0] && problem.message.startsWith('no column');
      const basis = isAboutColumns
        ? ` The columns are those of the last ${inherited[0]?.origin}.`
        : '';
      analysis.problems.push({ ...problem, message: problem.message + basis });
      continue;
    }
    const statements = context && foreseeStatements(processor, context, project);
    if (statements) analysis.statements[id] = statements;
    const ports = knownPorts(found ?? {});
    const sample = ports ? undefined : options.sampled?.(id);
    if (sample) {
      analysis.columns[id] = sample.ports;
      analysis.origins[id] = sample.origin;
      guesses.set(id, { origin: sample.origin, columns: Object.values(sample.ports).flat() });
    } else if (ports) {
      const isDeclared = node.with.columns !== undefined;
      analysis.columns[id] = ports;
      analysis.origins[id] = isDeclared ? 'declared' : 'derived';
      if (inherited[0] && !isDeclared) {
        guesses.set(id, { origin: inherited[0].origin, columns: passedOn(inherited, ports) });
      }
    }
  }
  return analysis;
}

function knownPorts(ports: PortColumns): Record<string, Column[]> | undefined {
  const known = Object.entries(ports).flatMap(([port, it]) => (it ? [[port, it] as const] : []));
  return known.length > 0 ? Object.fromEntries(known) : undefined;
}

/** The guessed columns that leave a node as they came. */
function passedOn(guesses: Guess[], ports: Record<string, Column[]>): Column[] {
  const guessed = guesses.flatMap(({ columns }) => columns);
  return Object.values(ports)
    .flat()
    .filter(({ name, type }) => guessed.some((it) => it.name === name && it.type === type));
}
