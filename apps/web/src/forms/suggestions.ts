import type { FieldSchema } from '@headrace/flow';
import { use } from 'react';
import { useConnections, useSecrets, useTables } from '../api/catalog.ts';
import { useFlowNames } from '../api/flows.ts';
import { countOf } from '../ui/format.ts';
import { FormContext } from './form-context.ts';

interface Suggestion {
  label: string;
  detail?: string | undefined;
}

const COLUMN_TYPES = 'text int bigint double decimal(18,2) boolean date timestamp timestamptz json';
const ZONES = ['UTC', ...Intl.supportedValuesOf('timeZone')];
const UNITS = { s: 'seconds', m: 'minutes', h: 'hours', d: 'days' };
const OPEN_TEMPLATE = /\{\{\s*([\w.-]*)$/;

const plain = (labels: string[]): Suggestion[] => labels.map((label) => ({ label }));

/** What a field may be completed to, by the text that it would then hold. */
export function useSuggestions(schema: FieldSchema, text: string): Map<string, Suggestion> {
  const { templates } = use(FormContext);
  const secrets = (useSecrets().data ?? []).map(({ name }) => name);
  const own = useOwnSuggestions(schema, text, secrets);
  const open = templates && OPEN_TEMPLATE.exec(text);
  if (open) {
    const names = [...templates.names, ...secrets.map((name) => `secrets.${name}`)];
    return new Map(
      names
        .filter((name) => name.includes(open[1] ?? ''))
        .map((label) => [`${text.slice(0, open.index)}{{ ${label} }}`, { label }]),
    );
  }
  const matching = own.filter(({ label }) => label.toLowerCase().includes(text.toLowerCase()));
  return new Map(matching.filter(({ label }) => label !== text).map((it) => [it.label, it]));
}

function useOwnSuggestions(schema: FieldSchema, text: string, secrets: string[]): Suggestion[] {
  const { columns = [] } = use(FormContext);
  const { data: connections = [] } = useConnections();
  const { data: tables = [] } = useTables();
  const { data: flows = [] } = useFlowNames();
  if (schema.connection) {
    return connections
      .filter(({ type }) => schema.connection?.includes(type))
      .map(({ name, type }) => ({ label: name, detail: type }));
  }
  switch (schema.widget) {
    case 'column':
      return columns.map(({ name, type }) => ({ label: name, detail: type }));
    case 'column-type':
      return plain(COLUMN_TYPES.split(' '));
    case 'table':
      return tables.map((it) => ({ label: it.name, detail: countOf(it.columns.length, 'column') }));
    case 'flow':
      return flows.map(({ id, name }) => ({ label: id, detail: name === id ? undefined : name }));
    case 'secret':
      return plain(secrets.map((name) => `{{ secrets.${name} }}`));
    case 'secret-name':
      return plain(secrets);
    case 'timezone':
      return plain([...new Set(ZONES)]);
    case 'duration':
      if (!/\d$/.test(text)) return [];
      return Object.entries(UNITS).map(([unit, detail]) => ({ label: text + unit, detail }));
    default:
      return [];
  }
}
