import { codeFileAt, type Flow, type FlowNode, messageOf, type SettingError } from '@headrace/flow';
import type { FileProblem } from '@headrace/scheduler';
import { connectionsUsedBy, findConnection } from '../project/connections.ts';
import type { FlowFile } from '../project/flow-file.ts';
import { type Project, readConfig } from '../project/project.ts';

export function connectionProblems(file: FlowFile, flow: Flow, project: Project): FileProblem[] {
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
export function locateSettingError(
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
