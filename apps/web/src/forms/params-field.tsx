import { Checkbox, Radio } from '@mantine/core';
import { type ReactNode, use, useId, useState } from 'react';
import { FieldFrame } from './field-frame.tsx';
import { type FieldProps, FormContext, useProblems } from './form-context.ts';
import classes from './forms.module.css';
import { textOf } from './schema.ts';

const AMOUNTS = {
  all: "All of the flow's params",
  none: 'None of them',
  some: 'Only those that I choose',
};

/** Some of the flow's params. With no value all are meant, and with an empty list none. */
export function ParamsField(props: FieldProps): ReactNode {
  const { value, path, onChange } = props;
  const { params = [] } = use(FormContext);
  const problems = useProblems(path, true);
  const group = useId();
  // Remembered, so that the boxes stay while none is ticked.
  const [isChoosing, setChoosing] = useState(false);
  const chosen = Array.isArray(value) ? value.map(textOf) : [];
  // A name that the flow lacks is listed too, so that it can be taken out.
  const names = [...new Set([...params, ...chosen])];
  const amount = value === undefined ? 'all' : isChoosing || chosen.length > 0 ? 'some' : 'none';
  const offered = Object.entries(AMOUNTS).filter(([it]) => it !== 'some' || names.length > 0);

  const tick = (name: string, index: number): ReactNode => (
    <Checkbox
      key={name}
      size="xs"
      radius="sm"
      className={classes.ticks}
      label={name}
      checked={index >= 0}
      error={problems.find((it) => it.path[path.length] === index)?.message}
      onChange={() => {
        setChoosing(true);
        onChange(index >= 0 ? chosen.filter((it) => it !== name) : [...chosen, name]);
      }}
    />
  );
  return (
    <FieldFrame {...props} group>
      {() => (
        <div className={classes.rows}>
          {offered.map(([it, words]) => (
            <Radio
              key={it}
              size="xs"
              name={group}
              label={words}
              checked={it === amount}
              onChange={() => {
                setChoosing(it === 'some');
                onChange(it === 'all' ? undefined : []);
              }}
            />
          ))}
          {amount === 'some' && names.map((name) => tick(name, chosen.indexOf(name)))}
        </div>
      )}
    </FieldFrame>
  );
}
