import { type Engine, type FileProblem, openDoubts } from '@headrace/scheduler';
import type { FlowFile } from './flow-file.ts';
import { subjectOf } from './processors.ts';

/** What is allowed in a flow file and probably not meant. A rename shows only against the record. */
export async function warningsOf(
  file: FlowFile,
  engine: Engine | undefined,
  exists: (id: string) => boolean,
): Promise<FileProblem[]> {
  const files = { subjectOf, isGone: (id: string) => !exists(id) };
  const doubts = engine && file.flow ? await openDoubts(engine, file.flow, files) : [];
  return [
    ...file.warnings,
    ...doubts.map(({ node, message }) =>
      file.locate({ path: ['nodes', node], atKey: true, message }),
    ),
  ];
}
