import {
  type Edit,
  flowSchema,
  type Path,
  readInCurrentVersion,
  validate,
  withValue,
} from '@headrace/flow';
import { useMemo, useState } from 'react';
import { type FormProblem, startsWith } from '../forms/form-context.ts';

interface FlowDocument {
  /** The flow as the current version would write it, with what is held back laid over it. */
  written: unknown;
  /** Why edits are held back. */
  problems: FormProblem[];
  set(path: Path, value: unknown): void;
}

const apply = (root: unknown, { path, value }: Edit): unknown => withValue(root, path, value);

const asHeld = (problem: FormProblem): FormProblem => ({
  ...problem,
  message: `${problem.message.replace(/(?<![.?])$/, '.')} Not applied yet.`,
});

/**
 * Edits a flow's text. A value that would cost the file a flow's shape, such as a timeout without
 * its unit yet, is held back here until it is whole, as the canvas could not be drawn meanwhile.
 */
export function useDocument(source: string, onEdit: (edits: Edit[]) => void): FlowDocument {
  const [held, setHeld] = useState<Edit[]>([]);
  const saved = useMemo(() => readInCurrentVersion(source), [source]);
  const written = held.reduce(apply, saved);
  return {
    written,
    problems: held.length > 0 ? validate(flowSchema, written).findings.map(asHeld) : [],
    set(path, value) {
      const edit = { path, value };
      const { findings } = validate(flowSchema, apply(saved, edit));
      const breaks = findings.some((it) => startsWith(it.path, path));
      setHeld([...held.filter((it) => !startsWith(it.path, path)), ...(breaks ? [edit] : [])]);
      if (!breaks) onEdit([edit]);
    },
  };
}
