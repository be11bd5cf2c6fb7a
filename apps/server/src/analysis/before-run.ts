import {
  type CodeFiles,
  codeFileAt,
  createScope,
  type Flow,
  type FlowNode,
  isTemplate,
  mapLeaves,
  type ParamValues,
  type Path,
  type Period,
  renderTemplate,
  resolveSettings,
  type Scope,
  toFieldSchema,
} from '@headrace/flow';
import type { Processor } from '@headrace/processors';
import { findProcessor } from '../project/processors.ts';

function defaultParams(flow: Flow): ParamValues {
  const entries = Object.entries(flow.params);
  return Object.fromEntries(
    entries.flatMap(([name, it]) => (it.default === undefined ? [] : [[name, it.default]])),
  );
}

/** What templates can know before a run: no secrets, no results, and only the params at hand. */
export function scopeBeforeRun(flow: Flow, period: Period, given: ParamValues = {}): Scope {
  return createScope(flow, period, {
    run: 'preview',
    params: { ...defaultParams(flow), ...given },
    secrets: {},
    nodes: {},
  });
}

/** Settings in which the templates that only a run can fill stay as written, at the `open` paths. */
export function settingsBeforeRun(
  processor: Processor,
  node: FlowNode,
  scope: Scope,
  files: CodeFiles,
): { settings: unknown; open: Path[] } | undefined {
  const open: Path[] = [];
  const guarded = mapLeaves(
    toFieldSchema(processor.settings),
    node.with,
    ({ value, isCode, path }) => {
      if (isCode || !isTemplate(value)) return value;
      try {
        renderTemplate(value, scope);
        return value;
      } catch {
        open.push(path);
        return `{% raw %}${value}{% endraw %}`;
      }
    },
  );
  try {
    return { settings: resolveSettings(processor.settings, guarded, scope, files), open };
  } catch {
    return undefined;
  }
}

/** A few words about each node, for the canvas. */
export function summarize(flow: Flow, files: CodeFiles, period: Period): Record<string, string> {
  const scope = scopeBeforeRun(flow, period);
  const entries = Object.entries(flow.nodes).map(([id, node]) => {
    const processor = findProcessor(node.use);
    if (!processor) return [id, ''];
    // As written where that is valid, since a summary does not belong to one date.
    const resolved =
      settingsBeforeRun(processor, node, {} as Scope, files) ??
      settingsBeforeRun(processor, node, scope, files);
    const file = Object.keys(node.with)
      .map((key) => codeFileAt(node.with, [key]))
      .find(Boolean);
    return [id, file?.split('/').at(-1) ?? (resolved ? processor.summary(resolved.settings) : '')];
  });
  return Object.fromEntries(entries);
}
