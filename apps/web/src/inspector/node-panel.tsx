import {
  ancestorsOf,
  type Column,
  type Edit,
  type Flow,
  flowSchema,
  inputName,
  parseSource,
  SQL_TYPES,
  toFieldSchema,
  valueAt,
} from '@headrace/flow';
import type { Analysis } from '@headrace/server/api';
import { Tabs } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Draft } from '../api/drafts.ts';
import { useProcessors } from '../api/flows.ts';
import { Help } from '../forms/field-frame.tsx';
import { type Form, FormContext, type FormProblem, startsWith } from '../forms/form-context.ts';
import { Fields } from '../forms/object-field.tsx';
import { withKey } from '../forms/schema.ts';
import { ErrorBox } from '../ui/error-box.tsx';
import { WarningList } from '../ui/warnings.tsx';
import classes from './inspector.module.css';
import { NodeColumns } from './node-columns.tsx';
import { NodeHead } from './node-head.tsx';
import { NodeStatements } from './node-statements.tsx';
import { Tab } from './tab.tsx';
import { useDocument } from './use-document.ts';

export interface NodePanelProps {
  draft: Draft;
  flow: Flow;
  nodeId: string;
  analysis: Analysis | undefined;
  warnings: string[];
  /** The date that templates are shown for, until the analysis names it. */
  date: string | undefined;
  onEdit(edits: Edit[]): void;
  onFileChange(path: string, text: string): void;
  onRename(newId: string): void;
}

const RUN_KEYS = ['description', 'retry', 'timeout', 'when', 'runIf', 'worker', 'renamedFrom'];
const NODE_SCHEMA = toFieldSchema(flowSchema.shape.nodes.valueType);

/** One node's settings, columns and run options. The open tab stays from node to node. */
export function NodePanel(props: NodePanelProps): ReactNode {
  const [tab, setTab] = useState<string | null>('settings');
  const isGone = tab === 'statements' && !props.analysis?.statements[props.nodeId];
  return (
    <Tabs
      component="section"
      aria-label={`Node ${props.nodeId}`}
      className={classes.panel}
      keepMounted={false}
      value={isGone ? 'settings' : tab}
      onChange={setTab}
    >
      <NodeTabs key={props.nodeId} {...props} />
    </Tabs>
  );
}

function NodeTabs(props: NodePanelProps): ReactNode {
  const { draft, flow, nodeId, analysis, onEdit } = props;
  const { data: processors } = useProcessors();
  const { written, problems: held, set } = useDocument(draft.source, onEdit);
  const node = flow.nodes[nodeId];
  if (!node) return null;
  const processor = processors?.find(({ name }) => name === node.use);
  const path = ['nodes', nodeId];
  const settings = valueAt(written, [...path, 'with']);
  const problems = [...held, ...(analysis?.problems ?? [])].filter((it) =>
    startsWith(it.path, path),
  );
  const inSettings = problems.filter((it) => it.path[2] === 'with' && it.path.length > 3);
  const inOptions = problems.filter((it) => RUN_KEYS.includes(String(it.path[2])));
  const general = problems.filter((it) => !inSettings.includes(it) && !inOptions.includes(it));
  const form = { ...formOf(props, problems), canUpload: processor?.category === 'Get' };
  const statements = analysis?.statements[nodeId];
  const date = analysis?.date ?? props.date;

  const setSetting = (key: string, value: unknown): void => {
    if (Object.keys(withKey(settings, key, value)).length === 0) set([...path, 'with'], undefined);
    else set([...path, 'with', key], value);
  };
  return (
    <>
      <NodeHead {...props} use={node.use} processor={processor} />
      <Tabs.List className={classes.tabs}>
        <Tab value="settings" label="Settings" problems={inSettings} />
        <Tab value="columns" label="Columns" problems={[]} />
        {statements && <Tab value="statements" label="SQL" problems={[]} />}
        <Tab value="options" label="Run options" problems={inOptions} />
      </Tabs.List>
      {general.length > 0 && (
        <ErrorBox flush>{general.map((it) => it.message).join('\n')}</ErrorBox>
      )}
      <WarningList label="Warnings of the node" messages={props.warnings} />
      <Tabs.Panel value="settings" className={classes.body}>
        {processor && (
          <FormContext value={form}>
            <Fields
              schema={processor.settings}
              path={[...path, 'with']}
              value={settings}
              onChange={setSetting}
            />
            <div className={classes.aside}>
              <Help
                text={`Type \`{{\` in a field for the date, a param or a secret.${date ? ` Values are shown for ${date}.` : ''}`}
              />
            </div>
          </FormContext>
        )}
      </Tabs.Panel>
      <Tabs.Panel value="columns" className={classes.body} tabIndex={0}>
        <NodeColumns {...props} processors={processors ?? []} />
      </Tabs.Panel>
      <Tabs.Panel value="statements" className={classes.body} tabIndex={0}>
        {statements && <NodeStatements statements={statements} />}
      </Tabs.Panel>
      <Tabs.Panel value="options" className={classes.body}>
        <FormContext value={{ problems }}>
          <Fields
            schema={NODE_SCHEMA}
            only={RUN_KEYS}
            path={path}
            value={valueAt(written, path)}
            onChange={(key, value) => set([...path, key], value)}
          />
        </FormContext>
      </Tabs.Panel>
    </>
  );
}

function formOf(props: NodePanelProps, problems: FormProblem[]): Form {
  const { draft, flow, nodeId, analysis, onFileChange } = props;
  const inputs = (flow.nodes[nodeId]?.from ?? []).map(parseSource).map((source) => ({
    name: inputName(source),
    columns: analysis?.columns[source.node]?.[source.port],
  }));
  const values: Column[] = [
    { name: 'date', type: 'DATE' },
    { name: 'start', type: 'TIMESTAMP' },
    { name: 'end', type: 'TIMESTAMP' },
    { name: 'timezone', type: 'VARCHAR' },
    ...Object.entries(flow.params).map(([name, { type }]) => ({ name, type: SQL_TYPES[type] })),
  ];
  const names = [
    ...['date', 'start', 'end', 'timezone', 'run.id'],
    ...Object.keys(flow.params).map((name) => `params.${name}`),
    ...[...ancestorsOf(flow.nodes, nodeId)].map((id) => `nodes.${id}.rows`),
  ];
  return {
    problems,
    templates: { names, values: analysis?.templates ?? [] },
    columns: inputs[0]?.columns,
    params: Object.keys(flow.params),
    sql: { inputs, values },
    files: draft.files,
    onFileChange,
  };
}
