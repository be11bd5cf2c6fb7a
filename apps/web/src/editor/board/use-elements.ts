import type { Flow, ProcessorInfo } from '@headrace/flow';
import { replaceEqualDeep } from '@tanstack/react-query';
import { useMemo, useRef } from 'react';
import { namedPorts } from '../../canvas/elements.ts';
import { type Box, layOut } from '../../canvas/layout.ts';

export function boxesOf(
  flow: Pick<Flow, 'nodes' | 'layout'>,
  processors: ProcessorInfo[],
): Map<string, Box> {
  const processorOf = (id: string): ProcessorInfo | undefined =>
    processors.find(({ name }) => name === flow.nodes[id]?.use);
  return layOut(flow, (id) => namedPorts(processorOf(id)).length);
}

/** Where the nodes are. Laying out is slow, so typing in a node's settings does not redo it. */
export function useBoxes(flow: Flow, processors: ProcessorInfo[]): Map<string, Box> {
  const links = Object.entries(flow.nodes).map(([id, it]) => [id, it.use, it.from, it.after]);
  const shape = JSON.stringify([links, flow.layout]);
  // `shape` is all of `flow` that counts.
  return useMemo(() => boxesOf(flow, processors), [shape, processors]);
}

/** The same items, but those that are as before keep their identity and are not drawn again. */
export function useSteady<T extends { id: string }>(items: T[]): T[] {
  const known = useRef(new Map<string, T>());
  return useMemo(() => {
    const steady = items.map((item) => replaceEqualDeep(known.current.get(item.id), item));
    known.current = new Map(steady.map((item) => [item.id, item]));
    return steady;
  }, [items]);
}
