import { join } from 'node:path';
import {
  didYouMean,
  formatProblem,
  PROJECT_FILE,
  parseProject,
  periodOfTick,
  validate,
  valueAt,
} from '@headrace/flow';
import { openLake } from '@headrace/lake';
import { connectionTypes } from '@headrace/processors';
import type { FileProblem } from '@headrace/scheduler';
import { analyzeFlow } from '../project/analyze.ts';
import { connectionTypeOf } from '../project/connections.ts';
import {
  locateProject,
  type Project,
  type ProjectOptions,
  prepareDataDir,
  readText,
} from '../project/project.ts';
import { FlowScanner } from '../project/scanner.ts';
import { plural, print } from './output.ts';

export async function check(options: ProjectOptions): Promise<number> {
  const project = locateProject(options);
  const scanner = new FlowScanner(project);
  await scanner.scan();
  const config = checkConfig(project);
  const problems = [...config.problems];
  prepareDataDir(project.dataDir);
  const lake = await openLake(project.dataDir);
  try {
    for (const file of scanner.flows) {
      problems.push(...file.problems);
      if (!file.flow || !config.readable) continue;
      const period = periodOfTick(file.flow, new Date());
      const { signal } = new AbortController();
      problems.push(...(await analyzeFlow(file, { project, lake, period, signal })).problems);
    }
  } finally {
    await lake.close();
  }
  for (const problem of problems) await print(formatProblem(problem.file, problem));
  const found = problems.length === 0 ? 'no problems' : plural(problems.length, 'problem');
  await print(`${plural(scanner.flows.length, 'flow')} checked, ${found}`);
  return problems.length === 0 ? 0 : 1;
}

/** Values that come from the environment or from secrets are left for the server to judge. */
function checkConfig({ dir }: Project): { readable: boolean; problems: FileProblem[] } {
  const { value, problems, locate } = parseProject(readText(join(dir, PROJECT_FILE)));
  for (const [name, entry] of Object.entries(value?.connections ?? {})) {
    const { type: typeName, concurrency: _, ...written } = entry;
    const type = connectionTypeOf(entry);
    const hint = didYouMean(
      typeName,
      connectionTypes.map((it) => it.name),
    );
    const findings = type
      ? validate(type.config, written).findings
      : [{ path: ['type'], message: `no connection type "${typeName}".${hint}`, atKey: false }];
    for (const { path, ...finding } of findings) {
      if (!finding.atKey && /\$\{|\{\{/.test(String(valueAt(written, path)))) continue;
      problems.push(locate({ ...finding, path: ['connections', name, ...path] }));
    }
  }
  return { readable: !!value, problems: problems.map((it) => ({ ...it, file: PROJECT_FILE })) };
}
