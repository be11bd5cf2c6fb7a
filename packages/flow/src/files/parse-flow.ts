import { checkGraph } from '../graph/check-graph.ts';
import type { ProcessorInfo } from '../processor-info.ts';
import { checkTemplates } from '../templates/check-templates.ts';
import { type Flow, flowSchema } from './flow-schema.ts';
import type { Finding } from './problem.ts';
import { parseYamlFile, type YamlFile } from './yaml-file.ts';

/**
 * Reads a flow file and checks all that needs no I/O. `value` is set whenever the file has a flow's
 * shape, so that a flow with problems can still be drawn. Only one without problems may run.
 */
export function parseFlow(source: string, processors: ProcessorInfo[]): YamlFile<Flow> {
  const file = parseYamlFile(source, flowSchema);
  if (!file.value) return file;
  const findings = [
    ...checkTriggers(file.value),
    ...checkGraph(file.value, processors),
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
