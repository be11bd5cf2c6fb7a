import {
  type Data,
  dataAncestorsOf,
  type FileRef,
  type Flow,
  PermanentError,
} from '@headrace/flow';
import { assertUnchanged, type Processor, stateOf } from '@headrace/processors';
import type { Assignment } from '@headrace/scheduler';
import { findProcessor } from '../project/processors.ts';
import { assertWholeInputs } from './whole-inputs.ts';
import { fromStored } from './work-area.ts';

/** A node may ask before each of its writes. More files than this are looked at once a second. */
const MANY_FILES = 100;

const watchedIn = (data: Data[]): FileRef[] =>
  data.flatMap(({ files }) => files.filter((file) => file.modified !== undefined));

/**
 * Makes a node fail if a user's file changes while the node reads it, or before the node stores
 * rows that came from it. A file that is moved away after it was read has not changed.
 * A node does not start on a work file that is short.
 */
export function watchingFiles(
  processor: Processor,
  task: Assignment,
  dataDir: string,
): Pick<Processor, 'run'> {
  return {
    async run(context) {
      assertWholeInputs(processor, context);
      const given = watchedIn(context.inputs.map(({ data }) => data));
      const stores = processor.hasSideEffects(context.settings);
      const origins = stores ? await originsOf(task, dataDir) : [];
      const files = [...new Map([...origins, ...given].map((it) => [it.path, it])).values()];
      if (files.length === 0) return processor.run(context);
      assertPresent(given);
      assertUnchanged(files);

      let nextLook = 0;
      const assertCurrent = async (): Promise<void> => {
        await context.assertCurrent();
        if (files.length > MANY_FILES && Date.now() < nextLook) return;
        assertUnchanged(files);
        nextLook = Date.now() + 1000;
      };
      // Not spread, which would call the getter that makes the work folder.
      const watching = Object.create(null, Object.getOwnPropertyDescriptors(context));
      try {
        return await processor.run(Object.assign(watching, { assertCurrent }));
      } finally {
        // After a failure too: a row that was cut short is only the symptom.
        assertUnchanged(given);
      }
    },
  };
}

function assertPresent(files: FileRef[]): void {
  const gone = files.find((file) => stateOf(file) === 'gone');
  if (!gone) return;
  throw new PermanentError(
    `${gone.path} was moved or removed during the run. Retry the run, which lists the files afresh`,
  );
}

/** The watched files that the node's input was made from. */
async function originsOf(task: Assignment, dataDir: string): Promise<FileRef[]> {
  const { definition: flow } = task.version;
  const sources = [...dataAncestorsOf(flow.nodes, task.node)].filter((id) => {
    const outputs = findProcessor(flow.nodes[id]?.use ?? '')?.outputs ?? {};
    return Object.values(outputs).includes('files') && !isWrittenBack(flow, id);
  });
  const upstream = await task.upstream(sources);
  const outputs = [...upstream.values()].flatMap((it) => Object.values(it.outputs));
  return watchedIn(outputs.map((data) => fromStored(dataDir, data)));
}

/** Whether the flow itself saves to the path that this node reads, in order to update the file. */
function isWrittenBack({ nodes }: Flow, id: string): boolean {
  const path = nodes[id]?.with.path;
  return Object.values(nodes).some((it) => it.use === 'PutFile' && it.with.path === path);
}

/** Whether none of the watched files in a stored output has changed since it was listed. */
export function isUnchanged(dataDir: string, stored: Data): boolean {
  return fromStored(dataDir, stored).files.every((file) => stateOf(file) !== 'changed');
}
