import {
  type Edit,
  type FieldSchema,
  type Flow,
  flowSchema,
  toFieldSchema,
  valueAt,
} from '@headrace/flow';
import type { Analysis } from '@headrace/server/api';
import { Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Draft } from '../api/drafts.ts';
import { FormContext } from '../forms/form-context.ts';
import { Fields } from '../forms/object-field.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import classes from './inspector.module.css';
import { ScheduleFields } from './schedule-fields.tsx';
import { useDocument } from './use-document.ts';

export interface FlowPanelProps {
  draft: Draft;
  flow: Flow;
  analysis: Analysis | undefined;
  onEdit(edits: Edit[]): void;
}

const FLOW = toFieldSchema(flowSchema);

/** `after` may be written as one name, but is always edited as a list. */
const AFTER: FieldSchema = {
  type: 'array',
  title: 'After other flows',
  description: FLOW.properties?.after?.description,
  items: { type: 'string', widget: 'flow' },
};
const SCHEMA: FieldSchema = { ...FLOW, properties: { ...FLOW.properties, after: AFTER } };

/** What belongs to the flow as a whole. */
export function FlowPanel({ draft, flow, analysis, onEdit }: FlowPanelProps): ReactNode {
  const { written, problems: held, set } = useDocument(draft.source, onEdit);
  const own = (analysis?.problems ?? []).filter(({ path }) => path[0] !== 'nodes');
  const after = valueAt(written, ['after']);
  const value = { ...(written as object), after: typeof after === 'string' ? [after] : after };
  const fields = (...keys: string[]): ReactNode => (
    <Fields
      schema={SCHEMA}
      only={keys}
      path={[]}
      value={value}
      onChange={(key, next) => set([key], next)}
    />
  );
  return (
    <Tabs
      component="section"
      aria-label="Flow settings"
      className={classes.panel}
      defaultValue="general"
      keepMounted={false}
    >
      <Tabs.List className={classes.tabs} pt={4}>
        {['General', 'Schedule', 'Params'].map((label) => (
          <Tabs.Tab key={label} value={label.toLowerCase()} fz={13} px={10}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {own.length > 0 && <ErrorBox flush>{own.map((it) => it.message).join('\n')}</ErrorBox>}
      <FormContext value={{ problems: [...held, ...own] }}>
        <Tabs.Panel value="general" className={classes.body}>
          {fields('name', 'description', 'period', 'timezone', 'concurrency', 'deadline')}
        </Tabs.Panel>
        <Tabs.Panel value="schedule" className={classes.body}>
          <ScheduleFields
            flow={flow}
            schema={FLOW.properties?.schedule ?? {}}
            value={valueAt(written, ['schedule'])}
            onChange={(next) => set(['schedule'], next)}
          />
          {fields(...(flow.schedule || flow.lateData ? ['lateData'] : []), 'after', 'webhook')}
        </Tabs.Panel>
        <Tabs.Panel value="params" className={classes.body}>
          {fields('params')}
        </Tabs.Panel>
      </FormContext>
    </Tabs>
  );
}
