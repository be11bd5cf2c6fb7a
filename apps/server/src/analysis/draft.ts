import {
  type Flow,
  type ParamValues,
  type Period,
  parsePeriod,
  periodOfTick,
  resolveParams,
} from '@headrace/flow';
import type { Analysis, DraftRequest } from '../api/schemas/drafts.ts';
import type { SampleStore } from '../preview/sample-store.ts';
import { FLOW_SUFFIX, type FlowFile, readFlowFile } from '../project/flow-file.ts';
import { checkLinks, warningsOfLinks } from '../project/links.ts';
import type { Project } from '../project/project.ts';
import { warningsOf } from '../project/warnings.ts';
import type { Runtime } from '../runtime.ts';
import { analyzeFlow, type SampledColumns } from './analyze.ts';
import { scopeBeforeRun, summarize } from './before-run.ts';
import { nodeKeys } from './node-keys.ts';
import { runSamples, sampledColumns } from './run-samples.ts';
import { templateValues } from './template-values.ts';

export function readDraft({ dir }: Project, { file, source, files }: DraftRequest): FlowFile {
  return readFlowFile(dir, file ?? `draft${FLOW_SUFFIX}`, source, files);
}

export function periodOfDraft(flow: Flow, { date }: DraftRequest): Period {
  return date ? parsePeriod(flow, date) : periodOfTick(flow, new Date());
}

/** The params that have a value. Unlike a run, a draft may lack some. */
export function paramsOfDraft(flow: Flow, { params: given }: DraftRequest): ParamValues {
  const params = Object.entries(flow.params).filter(
    ([name, param]) => param.default !== undefined || Object.hasOwn(given, name),
  );
  return resolveParams({ id: flow.id, params: Object.fromEntries(params) }, given);
}

/** All that the editor shows about a draft while it is typed. `saved` are the project's flows. */
export async function analyzeDraft(
  { project, lake, engine }: Runtime,
  request: DraftRequest,
  { saved, samples, signal }: { saved: FlowFile[]; samples: SampleStore; signal: AbortSignal },
): Promise<Analysis> {
  const file = readDraft(project, request);
  const { flow } = file;
  if (!flow) {
    const { problems } = file;
    const byNode = { columns: {}, origins: {}, summaries: {}, statements: {} };
    return { date: null, problems, warnings: [], ...byNode, templates: [] };
  }
  const period = periodOfDraft(flow, request);
  const params = paramsOfDraft(flow, request);
  // A draft with no file stands in for the flow that has its id.
  const others = saved.filter((it) => (request.file ? it.file !== file.file : it.id !== file.id));
  const links = checkLinks([...others, file]).get(file) ?? [];

  const keys = nodeKeys(flow, file.files);
  const ran = await runSamples(engine, flow.id, keys);
  const sampled = (node: string): SampledColumns | undefined => {
    const preview = sampledColumns('preview', samples.newest(keys.get(node)));
    const run = sampledColumns('run', ran.get(node));
    return preview && (!run || preview.at > run.at) ? preview : run;
  };
  const found = await analyzeFlow(file, { project, lake, period, params, sampled, signal });
  return {
    ...found,
    date: period.date,
    problems: [...file.problems, ...links, ...found.problems],
    warnings: [
      ...(await warningsOf(file, engine, (id) => others.some((it) => it.id === id))),
      ...warningsOfLinks(file, others),
    ],
    summaries: summarize(flow, file.files, period),
    templates: templateValues(flow, scopeBeforeRun(flow, period, params)),
  };
}
