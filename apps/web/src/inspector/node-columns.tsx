import {
  type Column,
  type Edit,
  type Flow,
  inputName,
  MAIN_PORT,
  type ProcessorInfo,
  parseSource,
  type Source,
} from '@headrace/flow';
import type { Analysis, ColumnOrigin } from '@headrace/server/api';
import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Help } from '../forms/field-frame.tsx';
import { countOf } from '../ui/format.ts';
import classes from './inspector.module.css';

const ORIGINS: Record<ColumnOrigin, string> = {
  declared: 'as declared',
  derived: 'worked out without running',
  preview: "from the last preview's sample",
  run: 'from the last run',
};

interface NodeColumnsProps {
  flow: Flow;
  nodeId: string;
  analysis: Analysis | undefined;
  processors: ProcessorInfo[];
  onEdit(edits: Edit[]): void;
}

/** The columns that come into a node and that leave it, each with how they are known. */
export function NodeColumns({
  flow,
  nodeId,
  analysis,
  processors,
  onEdit,
}: NodeColumnsProps): ReactNode {
  const processorOf = (id: string): ProcessorInfo | undefined =>
    processors.find(({ name }) => name === flow.nodes[id]?.use);
  const portsOf = (id: string): ProcessorInfo['outputs'] => processorOf(id)?.outputs ?? {};
  const declare = (columns: Column[]): void => {
    const value = Object.fromEntries(
      columns.map(({ name, type }) => [name, type.replace(/^\w+$/, (it) => it.toLowerCase())]),
    );
    onEdit([{ path: ['nodes', nodeId, 'with', 'columns'], value }]);
  };
  const section = (title: string, { node, port }: Source): ReactNode => {
    const columns = analysis?.columns[node]?.[port];
    const origin = analysis?.origins[node];
    const isSampled = origin === 'preview' || origin === 'run';
    const canDeclare =
      node === nodeId && isSampled && processorOf(node)?.settings.properties?.columns;
    const unknown =
      portsOf(node)[port] === 'files'
        ? 'Files, which have no columns until ConvertToParquet reads them.'
        : `Not known yet. Preview \`${node}\`, or run the flow once.`;
    return (
      <section key={title} aria-label={title} className={classes.section}>
        <h2>{title}</h2>
        <Help
          text={
            columns && origin
              ? `${countOf(columns.length, 'column')}, ${ORIGINS[origin]}.`
              : unknown
          }
        />
        {columns && (
          <dl className={classes.columns}>
            {columns.map(({ name, type }) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd title={type}>{type}</dd>
              </div>
            ))}
          </dl>
        )}
        {columns && canDeclare && (
          <Button size="compact-xs" variant="default" mt="xs" onClick={() => declare(columns)}>
            Declare these columns
          </Button>
        )}
      </section>
    );
  };
  const sections = [
    ...Object.keys(portsOf(nodeId)).map((port) =>
      section(port === MAIN_PORT ? 'Output' : `Output: ${port}`, { node: nodeId, port }),
    ),
    ...(flow.nodes[nodeId]?.from ?? [])
      .map(parseSource)
      .map((it) => section(`Input: ${inputName(it)}`, it)),
  ];
  return sections.length > 0 ? sections : <Help text="This node has no input and no output." />;
}
