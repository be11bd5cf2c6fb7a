import {
  type Flow,
  messageOf,
  renderTemplate,
  type Scope,
  templatesOf,
  toFieldSchema,
  variablesOf,
} from '@headrace/flow';
import type { TemplateValue } from '../api/schemas/drafts.ts';
import { findProcessor } from '../project/processors.ts';

const LONGEST_VALUE = 1000;

/** What each setting's template gives. It is never handed a secret, so it can show none. */
export function templateValues(flow: Flow, scope: Scope): TemplateValue[] {
  return Object.entries(flow.nodes).flatMap(([id, node]) => {
    const processor = findProcessor(node.use);
    return (processor ? templatesOf(node, toFieldSchema(processor.settings)) : [])
      .filter(({ path }) => path[0] === 'with')
      .map(({ path, text }) => ({ path: ['nodes', id, ...path], ...valueOfTemplate(text, scope) }));
  });
}

function valueOfTemplate(text: string, scope: Scope): Omit<TemplateValue, 'path'> {
  try {
    const variables = variablesOf(text);
    const needsRun = variables.some(
      ([root, name]) =>
        root === 'nodes' ||
        (root === 'run' && name !== 'flow') ||
        (root === 'params' && name !== undefined && !Object.hasOwn(scope.params, name)),
    );
    if (needsRun) return { value: null, note: 'Known only when it runs' };
    const secrets = Object.fromEntries(
      variables.flatMap(([root, name]) => (root === 'secrets' ? [[name, '***']] : [])),
    );
    return {
      value: renderTemplate(text, { ...scope, secrets }).slice(0, LONGEST_VALUE),
      note: null,
    };
  } catch (error) {
    return { value: null, note: messageOf(error) };
  }
}
