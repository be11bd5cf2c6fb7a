import { checkGraph } from '../graph/check-graph.ts';
import { checkTogether } from '../graph/together.ts';
import type { ProcessorInfo } from '../processor-info.ts';
import { checkTemplates } from '../templates/check-templates.ts';
import { FLOW_VERSION, type Flow, flowSchema } from './flow-schema.ts';
import type { Finding, Problem } from './problem.ts';
import { defaultsToWarnOf, inCurrentVersion } from './version-1.ts';
import { parseYamlFile, type YamlFile } from './yaml-file.ts';

export interface ParsedFlow extends YamlFile<Flow> {
  /** What is allowed, and probably not meant. */
  warnings: Problem[];
}

/** Reads a flow file's shape alone, and gives the flow in the current version of the format. */
export function parseFlowShape(source: string): ParsedFlow {
  const file = parseYamlFile(source, flowSchema, FLOW_VERSION);
  const warnings = file.value ? defaultsToWarnOf(file.value).map(file.locate) : [];
  return { ...file, value: file.value && inCurrentVersion(file.value), warnings };
}

/** The same for a value that is known to be a flow, such as one that the record holds. */
export function toFlow(value: unknown): Flow {
  return inCurrentVersion(flowSchema.parse(value));
}

/**
 * Reads a flow file and checks all that needs no I/O. `value` is set whenever the file has a flow's
 * shape, so that a flow with problems can still be drawn. Only one without problems may run.
 */
export function parseFlow(source: string, processors: ProcessorInfo[]): ParsedFlow {
  const file = parseFlowShape(source);
  if (!file.value) return file;
  const findings = [
    ...checkTriggers(file.value),
    ...checkGraph(file.value, processors),
    ...checkTogether(file.value),
    ...checkTemplates(file.value, processors),
  ];
  return { ...file, problems: findings.map(file.locate) };
}

function checkTriggers(flow: Flow): Finding[] {
  const findings: Finding[] = [];
  if (flow.lateData && !flow.schedule) {
    findings.push({ path: ['lateData'], message: 'lateData needs a schedule' });
  }
  if (!flow.schedule && flow.after.length === 0) return findings;
  for (const [name, param] of Object.entries(flow.params)) {
    if (param.default !== undefined) continue;
    const message = `param "${name}" needs a default, because this flow starts by itself`;
    findings.push({ path: ['params', name], message });
  }
  return findings;
}
