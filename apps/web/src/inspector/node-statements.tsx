import type { ReactNode } from 'react';
import { CodeEditor } from '../code/code-editor.tsx';
import { Help } from '../forms/field-frame.tsx';

/** The SQL that a node would send to its server. */
export function NodeStatements({ statements }: { statements: string[] }): ReactNode {
  const script = statements.map((it) => (it.startsWith('--') ? it : `${it};`)).join('\n\n');
  return (
    <>
      <Help text="A run sends these. It also adds any column that an existing table lacks." />
      <CodeEditor language="sql" label="Statements" value={script} readOnly />
    </>
  );
}
