import type { Column, FieldSchema, Path } from '@headrace/flow';
import type { TemplateValue } from '@headrace/server/api';
import { createContext, use } from 'react';
import type { Completions } from '../code/code-editor.tsx';

export interface FormProblem {
  path: Path;
  message: string;
  offset?: number | undefined;
}

/** What fields know of their surroundings. Paths start at the document's root. */
export interface Form {
  problems: FormProblem[];
  /** Present where values may be templates. */
  templates?: { names: string[]; values: TemplateValue[] };
  /** What column pickers offer. */
  columns?: Column[] | undefined;
  /** The names of the flow's params. */
  params?: string[];
  sql?: Omit<Completions, 'tables'>;
  /** Whether its paths name files to read, so that one may be uploaded. */
  canUpload?: boolean;
  /** Code that is kept in files, by path. */
  files?: Record<string, string>;
  onFileChange?(path: string, text: string): void;
}

export const FormContext = createContext<Form>({ problems: [] });

export interface FieldProps {
  schema: FieldSchema;
  path: Path;
  /** As written, with no default filled in. */
  value: unknown;
  /** Undefined takes the value away. */
  onChange(value: unknown): void;
  label: string;
  required?: boolean | undefined;
  /** In a row of a list or a map, where the label is for screen readers only. */
  bare?: boolean | undefined;
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((key, index) => path[index] === key);
}

/** The problems at `path`, and with `deep` those below it, without the name that its label gives. */
export function useProblems(path: Path, deep: boolean): FormProblem[] {
  const name = path.findLast((key) => typeof key === 'string');
  return use(FormContext)
    .problems.filter((it) => startsWith(it.path, path) && (deep || it.path.length === path.length))
    .map((problem) => {
      const text = problem.message
        .replace(`${name}: `, '')
        .replace(`"${name}" is required`, 'required')
        // The form lists the choices itself.
        .replace(/^required\. Choose one of.*/, 'required');
      return { ...problem, message: text.charAt(0).toUpperCase() + text.slice(1) };
    });
}
