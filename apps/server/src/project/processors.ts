import {
  type CodeFiles,
  type FlowNode,
  type Leaf,
  leavesOf,
  type ProcessorInfo,
  toFieldSchema,
  valueAt,
} from '@headrace/flow';
import { type Processor, processors } from '@headrace/processors';

export function findProcessor(name: string): Processor | undefined {
  return processors.find((processor) => processor.name === name);
}

let infos: ProcessorInfo[] | undefined;

export function processorInfos(): ProcessorInfo[] {
  infos ??= processors.map(
    ({ name, description, category, aliases, settings, input, outputs, carriesOn }) => ({
      name,
      description,
      category,
      aliases: aliases ?? [],
      settings: toFieldSchema(settings),
      input,
      outputs,
      // RunFlow's name is part of the loads that its calls add.
      keepsByName: carriesOn !== undefined || name === 'RunFlow',
    }),
  );
  return infos;
}

/** The values in a node's `with`, each with what its processor says about it. */
export function settingsOf(node: FlowNode): Leaf[] {
  const processor = findProcessor(node.use);
  return processor ? leavesOf(toFieldSchema(processor.settings), node.with) : [];
}

/** A setting as it is written, or the text of the code file that it names. */
export function contentOf({ file, value }: Leaf, files: CodeFiles): unknown {
  return file === undefined ? value : valueAt(files, [file]);
}

/** A template that is only a param. Its one group is the param's name. */
export const PARAM = /\{\{\s*params\.(\w+)\s*\}\}/g;

/** Goes by the settings as they are written, for when no run is at hand to fill in templates. */
export function hasEffects(node: FlowNode): boolean {
  const processor = findProcessor(node.use);
  return (
    processor?.hasSideEffects(processor.settings.safeParse(node.with).data ?? node.with) ?? true
  );
}

/** What a node reads or adds to, if it carries on from its earlier runs. */
export function subjectOf(node: FlowNode): string | undefined {
  const subject = findProcessor(node.use)?.carriesOn?.(node.with);
  return subject ? JSON.stringify([node.use, subject]) : undefined;
}

export function readsBatches(node: FlowNode | undefined): boolean {
  return Boolean(node && findProcessor(node.use)?.batchSource && subjectOf(node));
}
