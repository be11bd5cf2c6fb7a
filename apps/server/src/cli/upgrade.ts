import { FLOW_VERSION, formatProblem, isOldVersion, plural, upgradeFlow } from '@headrace/flow';
import { locateProject, type ProjectOptions } from '../project/project.ts';
import { FlowScanner } from '../project/scanner.ts';
import { writeProjectFile } from '../project/write.ts';
import { print, tell } from './output.ts';
import { describeWarning } from './progress.ts';

/** Rewrites each flow of an older version as one of the current version that does the same. */
export async function upgrade(options: ProjectOptions): Promise<number> {
  const project = locateProject(options);
  const scanner = new FlowScanner(project);
  await scanner.scan();
  const unreadable = scanner.flows.filter(({ flow }) => !flow);
  const old = scanner.flows.filter(({ flow, source }) => flow && isOldVersion(source));
  for (const { file, source, warnings } of old) {
    writeProjectFile(project, file, upgradeFlow(source));
    await print(`Upgraded ${file}`);
    // The file now states that default, so `check` will not point it out again.
    for (const warning of warnings) tell(describeWarning(warning));
  }
  for (const { file, problems } of unreadable) {
    for (const problem of problems) tell(formatProblem(file, problem));
    tell(`${file} is left as it is. Fix it, then run "headrace upgrade" again`);
  }
  await print(`${plural(old.length, 'flow')} upgraded to version ${FLOW_VERSION}`);
  return unreadable.length === 0 ? 0 : 1;
}
