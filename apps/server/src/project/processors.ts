import {
  type FlowNode,
  type Leaf,
  leavesOf,
  type ProcessorInfo,
  toFieldSchema,
} from '@headrace/flow';
import { type Processor, processors } from '@headrace/processors';

export function findProcessor(name: string): Processor | undefined {
  return processors.find((processor) => processor.name === name);
}

let infos: ProcessorInfo[] | undefined;

export function processorInfos(): ProcessorInfo[] {
  infos ??= processors.map(
    ({ name, description, category, aliases, settings, input, outputs }) => ({
      name,
      description,
      category,
      aliases: aliases ?? [],
      settings: toFieldSchema(settings),
      input,
      outputs,
    }),
  );
  return infos;
}

/** The values in a node's `with`, each with what its processor says about it. */
export function settingsOf(node: FlowNode): Leaf[] {
  const processor = findProcessor(node.use);
  return processor ? leavesOf(toFieldSchema(processor.settings), node.with) : [];
}
