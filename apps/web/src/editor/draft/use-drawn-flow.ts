import {
  FLOW_VERSION,
  type Flow,
  flowSchema,
  type Problem,
  parseFlowShape,
  readYaml,
} from '@headrace/flow';
import type { FlowSummary } from '@headrace/server/api';
import { useMemo, useState } from 'react';
import { useFlowVersion } from '../../api/flows.ts';

const NO_FLOW = flowSchema.parse({ version: FLOW_VERSION, id: 'none', nodes: {} });

/** An edit has just parsed the text, so it is parsed again only to find a mistake's line. */
function read(source: string): { value: Flow | undefined; problems: Problem[] } {
  const { data } = flowSchema.safeParse(readYaml(source));
  return data ? { value: data, problems: [] } : parseFlowShape(source);
}

/** The flow to draw. While the text is `broken`, that is the last one that could be read. */
export function useDrawnFlow(
  summary: FlowSummary,
  source: string,
): { flow: Flow; broken: Problem[] | undefined } {
  const { value, problems } = useMemo(() => read(source), [source]);
  const [lastRead, setLastRead] = useState(value);
  if (value && value !== lastRead) setLastRead(value);
  const { data: stored } = useFlowVersion(summary.id, lastRead ? null : summary.version);
  return {
    flow: value ?? lastRead ?? stored?.definition ?? NO_FLOW,
    broken: value ? undefined : problems,
  };
}
