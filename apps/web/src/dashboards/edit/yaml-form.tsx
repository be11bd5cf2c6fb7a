import { parseDashboard } from '@headrace/flow';
import { Stack } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { CodeEditor } from '../../code/code-editor.tsx';
import { DialogButtons } from '../../ui/dialog-buttons.tsx';
import { ErrorBox } from '../../ui/error-box.tsx';
import classes from '../dashboards.module.css';

interface YamlFormProps {
  source: string;
  onDone(source: string): void;
  onCancel(): void;
}

export function YamlForm({ source, onDone, onCancel }: YamlFormProps): ReactNode {
  const [text, setText] = useState(source);
  const { problems } = useMemo(() => parseDashboard(text), [text]);
  const [problem] = problems;
  return (
    <Stack gap="sm">
      <div className={classes.code} style={{ height: '58vh' }}>
        <CodeEditor
          language="yaml"
          label="The dashboard's YAML"
          fill
          value={text}
          diagnostics={problems}
          onChange={setText}
        />
      </div>
      {problem && <ErrorBox>{`Line ${problem.line}: ${problem.message}`}</ErrorBox>}
      <DialogButtons
        action="Apply"
        disabled={problem !== undefined}
        onConfirm={() => onDone(text)}
        onCancel={onCancel}
      />
    </Stack>
  );
}
