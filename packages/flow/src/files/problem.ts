import type { Path } from '../errors.ts';

/** A mistake in a document, before it is tied to a line. */
export interface Finding {
  path: Path;
  message: string;
  /** Point at the key rather than at its value. */
  atKey?: boolean;
  /** Point this far into the value's text. */
  offset?: number | undefined;
}

/** A mistake with its place. Lines and columns count from 1. */
export interface Problem {
  /** Leads to the value from the document's root, such as `['nodes', 'save', 'with', 'table']`. */
  path: (string | number)[];
  message: string;
  line: number;
  column: number;
  /** For a mistake in SQL or a script: where in that text it starts. */
  offset?: number | undefined;
}

/** `speeds.flow.yaml:31:14 node "hourly": no column "speeed"` */
export function formatProblem(file: string, problem: Problem): string {
  const [section, name] = problem.path;
  const kind = /^(node|tile|filter)s$/.exec(String(section))?.[1];
  const subject = kind && name !== undefined ? `${kind} "${name}": ` : '';
  return `${file}:${problem.line}:${problem.column} ${subject}${problem.message}`;
}

export function valueAt(root: unknown, path: Path): unknown {
  let value = root;
  for (const key of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string | number, unknown>)[key];
  }
  return value;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
