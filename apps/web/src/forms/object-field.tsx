import type { FieldSchema, Path } from '@headrace/flow';
import { Button, UnstyledButton } from '@mantine/core';
import { IconChevronRight } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { Field } from './field.tsx';
import { FieldFrame } from './field-frame.tsx';
import type { FieldProps } from './form-context.ts';
import classes from './forms.module.css';
import { applies, entriesOf, labelOf, withKey } from './schema.ts';

/** Keys that share a line. */
const BOUNDS = ['min', 'max'];

interface FieldsProps {
  schema: FieldSchema;
  path: Path;
  value: unknown;
  onChange(key: string, value: unknown): void;
  /** Shows just these keys, in this order. Otherwise all, and those that the schema lacks. */
  only?: string[];
  /** Keys that something else shows. */
  except?: string[];
}

/** One field for each key of an object's schema. Advanced ones are folded away until they are set. */
export function Fields({
  schema,
  path,
  value,
  onChange,
  only,
  except = [],
}: FieldsProps): ReactNode {
  const { properties = {}, required = [], exclusive = [] } = schema;
  const values = entriesOf(value);
  const isSet = (key: string): boolean => values[key] !== undefined;
  // An empty list that no longer applies does nothing, and is kept for a change of mind.
  const isIdle = (key: string): boolean =>
    properties[key]?.onlyFor !== undefined && JSON.stringify(values[key]) === '[]';
  const isRuledOut = (key: string): boolean => exclusive.includes(key) && exclusive.some(isSet);
  const keys = (only ?? Object.keys(properties))
    .filter((key) => !except.includes(key))
    .filter(
      (key) =>
        (isSet(key) && !isIdle(key)) ||
        (!isRuledOut(key) && applies(properties[key] ?? {}, schema, value)),
    );
  const advanced = keys.filter((key) => properties[key]?.advanced);
  const unknown = only ? [] : Object.keys(values).filter((key) => !Object.hasOwn(properties, key));

  const field = (key: string): ReactNode => (
    <div key={key} data-half={BOUNDS.includes(key) || undefined}>
      <Field
        schema={properties[key] ?? {}}
        path={[...path, key]}
        label={labelOf(key, properties[key])}
        required={required.includes(key)}
        value={values[key]}
        onChange={(next) => onChange(key, next)}
      />
    </div>
  );
  return (
    <div className={classes.fields}>
      {keys.filter((key) => !advanced.includes(key)).map(field)}
      {advanced.length > 0 && (
        <Fold label="Advanced" startOpen={advanced.some(isSet)}>
          <div className={classes.fields}>{advanced.map(field)}</div>
        </Fold>
      )}
      {unknown.map((key) => (
        <FieldFrame key={key} schema={{}} path={[...path, key]} label={key}>
          {({ id }) => (
            <Button
              id={id}
              size="compact-xs"
              variant="default"
              className={classes.add}
              aria-label={`Remove ${key}`}
              onClick={() => onChange(key, undefined)}
            >
              Remove
            </Button>
          )}
        </FieldFrame>
      ))}
    </div>
  );
}

/** An object within a form. It leaves the document with its last value. */
export function ObjectField(props: FieldProps): ReactNode {
  // Nothing in an optional object is required until the object is begun.
  const isUnused = props.value === undefined && !props.required;
  const schema = isUnused ? { ...props.schema, required: [] } : props.schema;
  const change = (key: string, child: unknown): void => {
    const next = withKey(props.value, key, child);
    props.onChange(Object.keys(next).length > 0 ? next : undefined);
  };
  return (
    <FieldFrame {...props} group>
      {() => (
        <div className={props.bare ? undefined : classes.nested}>
          <Fields {...props} schema={schema} onChange={change} />
        </div>
      )}
    </FieldFrame>
  );
}

export function Fold(props: { label: string; startOpen: boolean; children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(props.startOpen);
  return (
    <>
      <UnstyledButton
        className={classes.fold}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <IconChevronRight size={14} aria-hidden />
        {props.label}
      </UnstyledButton>
      {isOpen && props.children}
    </>
  );
}
