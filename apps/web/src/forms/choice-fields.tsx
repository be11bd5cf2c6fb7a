import { NativeSelect, Radio, Switch, TagsInput } from '@mantine/core';
import { type ReactNode, use, useId } from 'react';
import { FieldFrame } from './field-frame.tsx';
import { type FieldProps, FormContext } from './form-context.ts';
import classes from './forms.module.css';
import { textOf } from './schema.ts';
import { Option } from './text-field.tsx';

/** One of a fixed set. The default is not written to the file. */
export function ChoiceField(props: FieldProps): ReactNode {
  const { schema, value, onChange } = props;
  const chosen = textOf(value ?? schema.default);
  const names = new Set([
    ...(schema.default === undefined ? [''] : []),
    ...(schema.enum ?? []).map(String),
    chosen,
  ]);
  const choose = (name: string): void =>
    onChange(schema.enum?.find((it) => String(it) === name && it !== schema.default));
  return (
    <FieldFrame {...props}>
      {(control) => (
        <NativeSelect
          {...control}
          size="xs"
          data={[...names].map((name) => ({ value: name, label: name || 'Not set' }))}
          value={chosen}
          onChange={(event) => choose(event.target.value)}
        />
      )}
    </FieldFrame>
  );
}

/** A choice whose values are all in view, each in plain words beside its name in the file. */
export function WordedChoiceField(props: FieldProps): ReactNode {
  const { schema, value, onChange } = props;
  const group = useId();
  return (
    <FieldFrame {...props} group>
      {(control) => (
        <div className={classes.rows}>
          {Object.entries(schema.choices ?? {}).map(([name, words]) => (
            <Radio
              key={name}
              size="xs"
              name={group}
              aria-describedby={control['aria-describedby']}
              label={
                <>
                  {words} <code className={classes.choiceName}>({name})</code>
                </>
              }
              checked={name === (value ?? schema.default)}
              onChange={() => onChange(name === schema.default ? undefined : name)}
            />
          ))}
        </div>
      )}
    </FieldFrame>
  );
}

export function SwitchField(props: FieldProps): ReactNode {
  const { schema, value, required, onChange } = props;
  const usual = schema.default ?? false;
  return (
    <FieldFrame {...props}>
      {(control) => (
        <Switch
          {...control}
          size="xs"
          checked={(value ?? usual) === true}
          onChange={({ target: { checked } }) =>
            onChange(checked === usual && !required ? undefined : checked)
          }
        />
      )}
    </FieldFrame>
  );
}

/** Some of the input's columns. Any name can be typed, as the columns may not be known yet. */
export function ColumnsField(props: FieldProps): ReactNode {
  const { columns = [] } = use(FormContext);
  const types = new Map(columns.map(({ name, type }) => [name, type]));
  const names = Array.isArray(props.value) ? props.value.map(textOf) : [];
  const invitation = types.size > 0 ? 'Choose columns' : 'Type a name, then Enter';
  return (
    <FieldFrame {...props}>
      {(control) => (
        <TagsInput
          {...control}
          size="xs"
          placeholder={names.length === 0 ? invitation : undefined}
          data={[...types.keys()]}
          value={names}
          comboboxProps={{ keepMounted: false, shadow: 'md' }}
          renderOption={({ option }) => (
            <Option label={option.value} detail={types.get(option.value)} />
          )}
          onChange={(chosen) => props.onChange(chosen.length > 0 ? chosen : undefined)}
        />
      )}
    </FieldFrame>
  );
}
