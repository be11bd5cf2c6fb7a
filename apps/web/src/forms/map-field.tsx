import type { FieldSchema } from '@headrace/flow';
import { TextInput } from '@mantine/core';
import { IconX } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useEchoes } from '../ui/use-echoes.ts';
import { Field } from './field.tsx';
import { AddButton, FieldFrame, SmallButton } from './field-frame.tsx';
import type { FieldProps } from './form-context.ts';
import classes from './forms.module.css';
import { blankOf, entriesOf, shapesOf } from './schema.ts';

/** In characters. A longer value gets a line of its own. */
const ROOM_BESIDE_NAME = 26;

type Entry = [key: string, value: unknown];

/** Names with their values. A new row reaches the document once it has a name. */
export function MapField(props: FieldProps): ReactNode {
  const { schema, path, value, label, onChange } = props;
  const { additionalProperties } = schema;
  const valueSchema: FieldSchema =
    typeof additionalProperties === 'object' ? additionalProperties : {};
  const isCard = shapesOf(valueSchema)[0] === 'map';
  const [unnamed, setUnnamed] = useState<Entry>();
  const named = Object.entries(entriesOf(value));
  const entries = unnamed ? [...named, unnamed] : named;

  const update = (next: Entry[]): void => {
    const kept = next.filter(([key]) => key !== '');
    setUnnamed(next.find(([key]) => key === ''));
    if (kept.length + named.length > 0)
      onChange(kept.length > 0 ? Object.fromEntries(kept) : undefined);
  };
  const row = ([key, item]: Entry, index: number): ReactNode => {
    const name = `${label} ${index + 1}`;
    const isLong = typeof item === 'string' && item.length > ROOM_BESIDE_NAME;
    return (
      <div
        key={index}
        className={isCard ? classes.card : classes.pair}
        data-long={isLong || undefined}
      >
        <KeyInput
          label={`${name} name`}
          name={key}
          taken={named.map(([other]) => other)}
          onRename={(next) => update(entries.with(index, [next, item]))}
        />
        <Field
          bare
          schema={valueSchema}
          path={[...path, key]}
          label={`${name} value`}
          value={item}
          onChange={(next) => update(entries.with(index, [key, next ?? (isCard ? {} : '')]))}
        />
        <span className={classes.rowActions}>
          <SmallButton
            icon={IconX}
            label="Remove"
            about={name}
            onClick={() => update(entries.toSpliced(index, 1))}
          />
        </span>
      </div>
    );
  };
  return (
    <FieldFrame {...props} group>
      {() => (
        <div className={classes.rows}>
          {entries.map(row)}
          <AddButton to={label} onClick={() => setUnnamed(unnamed ?? ['', blankOf(valueSchema)])} />
        </div>
      )}
    </FieldFrame>
  );
}

interface KeyInputProps {
  label: string;
  name: string;
  taken: string[];
  onRename(name: string): void;
}

/** A name that is empty or taken stays in the input, so that no other entry is overwritten. */
function KeyInput({ label, name, taken, onRename }: KeyInputProps): ReactNode {
  const [text, setText] = useState(name);
  const expectEcho = useEchoes(name, setText);
  const isFree = (it: string): boolean => it !== '' && !taken.includes(it);
  const rename = (next: string): void => {
    expectEcho(next);
    onRename(next);
  };
  return (
    <TextInput
      size="xs"
      className={classes.key}
      aria-label={label}
      placeholder="Name"
      spellCheck={false}
      value={text}
      title={text}
      error={text !== name && taken.includes(text) && 'Already in use'}
      onChange={({ target: { value } }) => {
        setText(value);
        // JavaScript sorts a key of digits first, which would move the row while it is typed.
        if (isFree(value) && !/^\d+$/.test(value)) rename(value);
      }}
      onBlur={() => (isFree(text) ? rename(text) : setText(name))}
    />
  );
}
