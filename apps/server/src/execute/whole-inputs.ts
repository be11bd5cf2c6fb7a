import { type Data, PermanentError } from '@headrace/flow';
import type { Processor, RunContext } from '@headrace/processors';
import { isWhole, sizeOf } from './work-area.ts';

/**
 * A run goes on after a power cut with whatever is left of its work files, and text that is cut
 * short may well read without an error. Permanent, since another attempt gets the same file.
 */
export function assertWholeInputs(
  processor: Processor,
  { inputs, flowInput }: Pick<RunContext<unknown>, 'inputs' | 'flowInput'>,
): void {
  const given: [string, Data][] = inputs.map(({ name, data }) => [`"${name}"`, data]);
  if (flowInput && processor.name === 'InputPort') given.push(['the calling flow', flowInput]);
  for (const [source, { files }] of given) {
    const lost = files.find((file) => file.modified === undefined && !isWhole(file));
    if (!lost) continue;
    const [has, had] = [sizeOf(lost.path), lost.bytes].map((it) => it?.toLocaleString('en-US'));
    const state = has === undefined ? 'is missing' : `has only ${has} of its ${had} bytes`;
    const isPassed = flowInput?.files.some(({ path }) => path === lost.path);
    throw new PermanentError(
      `the work file ${lost.name} from ${source} ${state}, as can happen in a power cut. ` +
        `Retry the run${isPassed ? ' that called this flow' : ''}, which makes the file again`,
    );
  }
}
