import { join } from 'node:path';
import {
  formatProblem,
  messageOf,
  PROJECT_FILE,
  parseProject,
  periodOfTick,
  plural,
} from '@headrace/flow';
import { openLake } from '@headrace/lake';
import type { FileProblem } from '@headrace/scheduler';
import { analyzeFlow, type SampledColumns } from '../analysis/analyze.ts';
import { nodeKeys } from '../analysis/node-keys.ts';
import { runSamples, sampledColumns } from '../analysis/run-samples.ts';
import { checkDashboard } from '../dashboards/check.ts';
import { readDashboards } from '../dashboards/files.ts';
import { Cluster } from '../postgres/cluster.ts';
import { checkConnection } from '../project/connections.ts';
import {
  locateProject,
  type Project,
  type ProjectOptions,
  prepareDataDir,
  readText,
} from '../project/project.ts';
import { FlowScanner } from '../project/scanner.ts';
import { warningsOf } from '../project/warnings.ts';
import { openRuntime, type Runtime } from '../runtime.ts';
import { print } from './output.ts';
import { describeWarning } from './progress.ts';

export async function check(options: ProjectOptions): Promise<number> {
  const project = locateProject(options);
  const scanner = new FlowScanner(project);
  await scanner.scan();
  const dashboards = await readDashboards(project);
  const config = checkConfig(project);
  const problems = [...config.problems];
  const warnings: FileProblem[] = [];
  prepareDataDir(project.dataDir);
  const lake = await openLake(project.dataDir);
  const record = await recordAtHand(project);
  try {
    for (const file of scanner.flows) {
      problems.push(...file.problems);
      warnings.push(...(await warningsOf(file, record?.engine, (id) => scanner.has(id))));
      if (!file.flow || !config.readable) continue;
      const period = periodOfTick(file.flow, new Date());
      const { signal } = new AbortController();
      const ran =
        record && (await runSamples(record.engine, file.id, nodeKeys(file.flow, file.files)));
      const sampled = (node: string): SampledColumns | undefined =>
        sampledColumns('run', ran?.get(node));
      problems.push(
        ...(await analyzeFlow(file, { project, lake, period, sampled, signal })).problems,
      );
    }
    for (const file of dashboards) problems.push(...(await checkDashboard(lake, file)));
  } finally {
    await Promise.all([lake.close(), record?.close()]);
  }
  for (const problem of problems) await print(formatProblem(problem.file, problem));
  for (const warning of warnings) await print(describeWarning(warning));
  const found = problems.length === 0 ? 'no problems' : plural(problems.length, 'problem');
  const others = dashboards.length > 0 ? ` and ${plural(dashboards.length, 'dashboard')}` : '';
  const warned = warnings.length > 0 ? `, ${plural(warnings.length, 'warning')}` : '';
  await print(`${plural(scanner.flows.length, 'flow')}${others} checked, ${found}${warned}`);
  return problems.length === 0 ? 0 : 1;
}

/** Past runs know columns that the files do not, but a check starts no database to ask them. */
async function recordAtHand(project: Project): Promise<Runtime | undefined> {
  if (!process.env.DATABASE_URL && !new Cluster(project.dataDir).running()) return undefined;
  const warn = (message: string): void => void process.stderr.write(`${message}\n`);
  return openRuntime(project, warn).catch((error) => {
    warn(`Checking without the columns of past runs: ${messageOf(error)}`);
    return undefined;
  });
}

function checkConfig({ dir }: Project): { readable: boolean; problems: FileProblem[] } {
  const { value, problems, locate } = parseProject(readText(join(dir, PROJECT_FILE)));
  for (const [name, entry] of Object.entries(value?.connections ?? {})) {
    for (const { path, ...finding } of checkConnection(entry)) {
      problems.push(locate({ ...finding, path: ['connections', name, ...path] }));
    }
  }
  return { readable: !!value, problems: problems.map((it) => ({ ...it, file: PROJECT_FILE })) };
}
