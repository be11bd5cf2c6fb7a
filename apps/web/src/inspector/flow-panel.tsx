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
import { FormContext, type FormProblem } from '../forms/form-context.ts';
import { Fields } from '../forms/object-field.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import classes from './inspector.module.css';
import { ScheduleFields } from './schedule-fields.tsx';
import { Tab } from './tab.tsx';
import { useDocument } from './use-document.ts';

export interface FlowPanelProps {
  draft: Draft;
  flow: Flow;
  analysis: Analysis | undefined;
  onEdit(edits: Edit[]): void;
}

const GENERAL_KEYS = [
  'name',
  'description',
  'period',
  'timezone',
  'concurrency',
  'deadline',
  'publish',
  'sqlTimezone',
  'renamedFrom',
];
const START_KEYS = ['schedule', 'lateData', 'after', 'webhook'];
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
  const problems = [...held, ...(analysis?.problems ?? [])];
  const among = (keys: string[]): FormProblem[] =>
    problems.filter(({ path }) => keys.includes(String(path[0])));
  const general = among(['id']);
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
        <Tab value="general" label="General" problems={among(GENERAL_KEYS)} />
        <Tab value="schedule" label="Schedule" problems={among(START_KEYS)} />
        <Tab value="params" label="Params" problems={among(['params'])} />
      </Tabs.List>
      {general.length > 0 && (
        <ErrorBox flush>{general.map((it) => it.message).join('\n')}</ErrorBox>
      )}
      <FormContext value={{ problems }}>
        <Tabs.Panel value="general" className={classes.body}>
          {fields(...GENERAL_KEYS)}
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
