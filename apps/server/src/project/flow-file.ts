import { basename } from 'node:path';
import {
  type CodeFiles,
  checkSettings,
  type Finding,
  type Flow,
  flowIdSchema,
  parseFlow,
} from '@headrace/flow';
import type { FileProblem } from '@headrace/scheduler';
import { isHidden, pathInProject } from './paths.ts';
import { findProcessor, processorInfos, settingsOf } from './processors.ts';
import { readText } from './project.ts';

export const FLOW_SUFFIX = '.flow.yaml';

/** A flow's text with the code that it refers to, checked on its own. */
export interface FlowFile {
  /** A guess when the text is broken. */
  id: string;
  /** Relative to the project. */
  file: string;
  source: string;
  /** Every code file that it names, whether or not it exists. */
  codePaths: string[];
  files: CodeFiles;
  /** Set when the text has a flow's shape, even if it has problems. */
  flow: Flow | undefined;
  problems: FileProblem[];
  /** What is allowed, and probably not meant. */
  warnings: FileProblem[];
  locate(finding: Finding): FileProblem;
}

/** `drafts` stand in for code files on disk. */
export function readFlowFile(
  projectDir: string,
  file: string,
  source: string,
  drafts: CodeFiles = {},
): FlowFile {
  const parsed = parseFlow(source, processorInfos());
  const flow = parsed.value;
  const locate = (finding: Finding): FileProblem => ({ file, ...parsed.locate(finding) });
  const nodes = Object.entries(flow?.nodes ?? {});
  const codePaths = [
    ...new Set(nodes.flatMap(([, node]) => settingsOf(node).flatMap((it) => it.file ?? []))),
  ];
  const files = Object.fromEntries(
    codePaths.flatMap((path) => {
      const text = Object.hasOwn(drafts, path) ? drafts[path] : readCode(projectDir, path);
      return text === undefined ? [] : [[path, text]];
    }),
  );
  const settingProblems = nodes.flatMap(([id, node]) => {
    const processor = findProcessor(node.use);
    const findings = processor ? checkSettings(processor.settings, node.with, files) : [];
    return findings.map((it) => locate({ ...it, path: ['nodes', id, 'with', ...it.path] }));
  });
  const problems = [...parsed.problems.map((it) => ({ file, ...it })), ...settingProblems];
  const id = flow?.id ?? guessId(file, source);
  const warnings = parsed.warnings.map((it) => ({ file, ...it }));
  return { id, file, source, codePaths, files, flow, problems, warnings, locate };
}

function readCode(projectDir: string, path: string): string | undefined {
  try {
    const full = isHidden(path) ? undefined : pathInProject(projectDir, path);
    return full && readText(full);
  } catch {
    // The node that names the file is where this is reported.
    return undefined;
  }
}

function guessId(file: string, source: string): string {
  const written = flowIdSchema.safeParse(/^id:\s*["']?([\w-]+)/m.exec(source)?.[1]).data;
  return written ?? basename(file, FLOW_SUFFIX).replace(/[^\w-]/g, '-');
}
