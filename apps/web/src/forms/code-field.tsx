import { isFileReference } from '@headrace/flow';
import { Modal } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconArrowsDiagonal } from '@tabler/icons-react';
import { type ReactNode, use } from 'react';
import { useTables } from '../api/catalog.ts';
import { CodeEditor, type CodeEditorProps } from '../code/code-editor.tsx';
import { FieldFrame, SmallButton } from './field-frame.tsx';
import { type FieldProps, FormContext, useProblems } from './form-context.ts';
import classes from './forms.module.css';
import { textOf } from './schema.ts';

/** SQL or a script, whether it is written in the flow or kept in a file. */
export function CodeField(props: FieldProps): ReactNode {
  const { schema, path, value, label, required, onChange } = props;
  const { files = {}, onFileChange, sql } = use(FormContext);
  const { data: tables = [] } = useTables();
  const problems = useProblems(path, true);
  const [isLarge, large] = useDisclosure();
  const file = isFileReference(value) ? value.file : undefined;
  const editor: CodeEditorProps = {
    language: schema.language ?? 'sql',
    label,
    value: file === undefined ? textOf(value) : (files[file] ?? ''),
    onChange: (text) =>
      file === undefined ? onChange(text || undefined) : onFileChange?.(file, text),
    diagnostics: problems.flatMap(({ message, offset }) =>
      offset === undefined ? [] : [{ message, offset }],
    ),
    completions: sql && { ...sql, tables },
  };
  const actions = (
    <>
      {file && (
        <span className={classes.file} title={`Kept in ${file}`}>
          {file}
        </span>
      )}
      <SmallButton icon={IconArrowsDiagonal} label="Enlarge" about={label} onClick={large.open} />
    </>
  );
  return (
    <FieldFrame {...props} actions={actions}>
      {() => (
        <>
          <CodeEditor {...editor} minLines={required && path.length < 5 ? 8 : 2} />
          <Modal opened={isLarge} onClose={large.close} title={file ?? label} size={960}>
            <FieldFrame {...props} bare>
              {() => (
                <div className={classes.large}>
                  <CodeEditor {...editor} fill />
                </div>
              )}
            </FieldFrame>
          </Modal>
        </>
      )}
    </FieldFrame>
  );
}
