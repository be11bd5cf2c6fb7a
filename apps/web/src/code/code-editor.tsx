import type { Column } from '@headrace/flow';
import { lazy, type ReactNode, Suspense } from 'react';
import classes from './code.module.css';

export type Language = 'sql' | 'yaml' | 'python' | 'javascript';

/** A mistake at a line and column, which count from 1, or else at an offset into the text. */
export interface CodeDiagnostic {
  message: string;
  line?: number | undefined;
  column?: number | undefined;
  offset?: number | undefined;
  /** It is allowed, and probably not meant. */
  isWarning?: boolean;
}

/** What SQL may refer to. */
export interface Completions {
  inputs: { name: string; columns: Column[] | undefined }[];
  tables: { name: string; columns: Column[] }[];
  /** Bound values, without their `$`. */
  values: Column[];
}

export interface CodeEditorProps {
  language: Language;
  value: string;
  onChange?(value: string): void;
  label: string;
  diagnostics?: CodeDiagnostic[] | undefined;
  completions?: Completions | undefined;
  readOnly?: boolean;
  /** Takes its parent's whole height, with no frame. Otherwise it grows with its text. */
  fill?: boolean;
  minLines?: number;
}

const LINE_HEIGHT = 19;
const FRAME_HEIGHT = 14;

const CodeMirror = lazy(() => import('./code-mirror.tsx'));

/** CodeMirror, fetched when it is first shown. Tab leaves it, as it does any other field. */
export function CodeEditor(props: CodeEditorProps): ReactNode {
  return (
    <div
      className={classes.frame}
      data-fill={props.fill || undefined}
      data-invalid={props.diagnostics?.some((it) => !it.isWarning) || undefined}
      style={{ minHeight: (props.minLines ?? 1) * LINE_HEIGHT + FRAME_HEIGHT }}
    >
      <Suspense fallback={<pre className={classes.waiting}>{props.value}</pre>}>
        <CodeMirror {...props} />
      </Suspense>
    </div>
  );
}
