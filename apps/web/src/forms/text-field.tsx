import { Autocomplete, Textarea } from '@mantine/core';
import { type ReactNode, use, useState } from 'react';
import { useEchoes } from '../ui/use-echoes.ts';
import { FieldFrame } from './field-frame.tsx';
import { type FieldProps, FormContext } from './form-context.ts';
import classes from './forms.module.css';
import { parseScalar, shapeOfValue, textOf } from './schema.ts';
import { useSuggestions } from './suggestions.ts';
import { UploadButton } from './upload-button.tsx';

const PLACEHOLDERS: Record<string, string> = {
  duration: 'e.g. 30s, 10m, 1h30m',
  secret: '{{ secrets.NAME }}',
  table: 'schema.table',
};

/** Text, a number or a template, with suggestions where the field has any. */
export function TextField(props: FieldProps): ReactNode {
  const { schema, value, onChange } = props;
  const shown = shapeOfValue(value) === 'text' ? textOf(value) : '';
  const [text, setText] = useState(shown);
  const expectEcho = useEchoes(shown, setText);
  const suggestions = useSuggestions(schema, text);
  const { canUpload } = use(FormContext);

  const type = (typed: string): void => {
    const next = typed === '' ? undefined : parseScalar(schema, typed);
    setText(typed);
    expectEcho(textOf(next));
    onChange(next);
  };
  const example = schema.examples?.[0] === undefined ? undefined : `e.g. ${schema.examples[0]}`;
  const shared = {
    size: 'xs',
    value: text,
    placeholder: textOf(schema.default) || example || PLACEHOLDERS[schema.widget ?? ''],
    spellCheck: false,
  };
  // A one-line input would drop the line breaks at the first key.
  const [hadLines] = useState(shown.includes('\n'));
  const isLong = schema.widget === 'multiline' || hadLines;
  const isExposed = schema.widget === 'secret' && text !== '' && !/\{\{|\$\{/.test(text);

  return (
    <FieldFrame {...props}>
      {(control) => (
        <>
          {isLong ? (
            <Textarea
              {...shared}
              {...control}
              autosize
              minRows={2}
              maxRows={12}
              onChange={(event) => type(event.target.value)}
            />
          ) : (
            <Autocomplete
              {...shared}
              {...control}
              data={[...suggestions.keys()]}
              filter={({ options }) => options}
              limit={50}
              comboboxProps={{ keepMounted: false, shadow: 'md' }}
              renderOption={({ option }) => <Option {...suggestions.get(option.value)} />}
              onChange={type}
            />
          )}
          {canUpload && schema.widget === 'path' && <UploadButton onUploaded={type} />}
          {isExposed && (
            <p className={classes.caution}>
              This is saved in the file as plain text. Write {PLACEHOLDERS.secret} instead.
            </p>
          )}
        </>
      )}
    </FieldFrame>
  );
}

export function Option({
  label,
  detail,
}: {
  label?: string;
  detail?: string | undefined;
}): ReactNode {
  return (
    <span className={classes.option}>
      {label}
      <small>{detail}</small>
    </span>
  );
}
