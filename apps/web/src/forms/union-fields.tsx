import { isRecord } from '@headrace/flow';
import { ActionIcon, Menu, NativeSelect } from '@mantine/core';
import {
  IconAdjustmentsHorizontal,
  IconBraces,
  IconLetterCase,
  IconList,
} from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { Field } from './field.tsx';
import { ActionsContext, FieldFrame, Help, SmallButton } from './field-frame.tsx';
import type { FieldProps } from './form-context.ts';
import classes from './forms.module.css';
import { ListField } from './list-field.tsx';
import { MapField } from './map-field.tsx';
import { Fields } from './object-field.tsx';
import {
  blankOf,
  branchesOf,
  entriesOf,
  labelOf,
  narrow,
  type Shape,
  shapeOfValue,
  shapesOf,
  shorthandOf,
  tagOf,
  textOf,
  withKey,
} from './schema.ts';
import { TextField } from './text-field.tsx';

/** One of several kinds of object, told apart by a key such as `type`. */
export function TaggedField(props: FieldProps): ReactNode {
  const { schema, path, value, onChange } = props;
  const tag = tagOf(schema) ?? '';
  const kinds = new Map(branchesOf(schema).map((it) => [textOf(it.properties?.[tag]?.const), it]));
  const chosen = textOf(entriesOf(value)[tag]);
  const branch = kinds.get(chosen);
  const about = branch?.properties?.[tag]?.description;
  const names = new Set(['', ...kinds.keys(), chosen]);
  return (
    <div className={classes.field}>
      <FieldFrame
        {...props}
        path={branch ? [...path, tag] : path}
        schema={{ description: about ?? schema.description }}
      >
        {(control) => (
          <NativeSelect
            {...control}
            size="xs"
            data={[...names].map((name) => ({ value: name, label: name || 'None' }))}
            value={chosen}
            onChange={({ target }) => onChange(target.value ? { [tag]: target.value } : undefined)}
          />
        )}
      </FieldFrame>
      {branch && (
        <div className={classes.nested}>
          <Fields
            key={chosen}
            {...props}
            schema={branch}
            except={[tag]}
            onChange={(key, child) => onChange(withKey(value, key, child))}
          />
        </div>
      )}
    </div>
  );
}

/** An object that has exactly one of some keys, as a check has one kind. */
export function ExclusiveField(props: FieldProps): ReactNode {
  const { schema, path, value, label, onChange } = props;
  const { exclusive = [], properties = {} } = schema;
  const values = entriesOf(value);
  const kind = exclusive.find((key) => values[key] !== undefined) ?? exclusive[0] ?? '';
  const kindSchema = properties[kind] ?? {};
  const choose = (next: string): void => {
    const others = Object.entries(values).filter(([key]) => !exclusive.includes(key));
    onChange({ [next]: blankOf(properties[next] ?? {}), ...Object.fromEntries(others) });
  };
  return (
    <FieldFrame {...props} group>
      {() => (
        <>
          <NativeSelect
            size="xs"
            className={classes.key}
            aria-label={`${label} kind`}
            data={exclusive.map((key) => ({ value: key, label: labelOf(key, properties[key]) }))}
            value={kind}
            onChange={(event) => choose(event.target.value)}
          />
          {kindSchema.description && <Help text={kindSchema.description} />}
          <div className={classes.fields}>
            <Field
              key={kind}
              bare
              schema={kindSchema}
              path={[...path, kind]}
              label={labelOf(kind, kindSchema)}
              value={values[kind]}
              onChange={(next) => onChange(withKey(value, kind, next ?? blankOf(kindSchema)))}
            />
            <Fields
              {...props}
              except={exclusive.filter((key) => key === kind || values[key] === undefined)}
              onChange={(key, child) => onChange(withKey(value, key, child))}
            />
          </div>
        </>
      )}
    </FieldFrame>
  );
}

/** A text that can grow into a map, as a column's type can. It is written as short as it can be. */
export function ShorthandField(props: FieldProps): ReactNode {
  const { schema, path, value, label, onChange } = props;
  const [isOpen, setOpen] = useState(false);
  const main = shorthandOf(schema) ?? '';
  const long = isRecord(value) ? value : { [main]: value };
  const change = (key: string, child: unknown): void => {
    const next = withKey(long, key, key === main ? (child ?? '') : child);
    onChange(Object.keys(next).length > 1 ? next : next[main]);
  };
  const extras = Object.keys(long).filter((key) => key !== main);
  return (
    <>
      <div className={classes.row}>
        <div className={classes.field}>
          <Field
            {...props}
            schema={narrow(schema, 'text')}
            path={isOpen && isRecord(value) ? [...path, main] : path}
            value={long[main]}
            onChange={(next) => change(main, next)}
          />
          {!isOpen && extras.length > 0 && <Help text={extras.join(', ')} />}
        </div>
        <span className={classes.rowActions}>
          <SmallButton
            icon={IconAdjustmentsHorizontal}
            label="More options"
            about={label}
            expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          />
        </span>
      </div>
      {isOpen && (
        <div className={`${classes.nested} ${classes.below}`}>
          <Fields
            schema={narrow(schema, 'map')}
            path={path}
            value={long}
            except={[main]}
            onChange={change}
          />
        </div>
      )}
    </>
  );
}

const SHAPES = {
  text: { label: 'Text', icon: IconLetterCase },
  list: { label: 'List', icon: IconList },
  map: { label: 'Names and values', icon: IconBraces },
};

/** A value that may be text, a list or a map. */
export function ShapesField(props: FieldProps): ReactNode {
  const { schema, path, value, label, bare, onChange } = props;
  const shapes = shapesOf(schema);
  const [picked, pick] = useState<Shape>(shapes[0] ?? 'text');
  const written = textOf(value) !== '' || typeof value === 'object';
  const shape = written && shapes.includes(shapeOfValue(value)) ? shapeOfValue(value) : picked;
  const Icon = SHAPES[shape].icon;
  const reshape = (next: Shape): void => {
    pick(next);
    if (next === shape) return;
    if (next === 'list') onChange([value ?? '']);
    else if (next === 'map') onChange({});
    else onChange(Array.isArray(value) && shapeOfValue(value[0]) === 'text' ? value[0] : undefined);
  };
  const menu = (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          c="dimmed"
          size={22}
          radius="sm"
          title="Kind of value"
          aria-label={`Kind of value: ${label}`}
        >
          <Icon size={14} aria-hidden />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {shapes.map((it) => (
          <Menu.Item key={it} fz="xs" onClick={() => reshape(it)}>
            {SHAPES[it].label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
  const Control = { text: TextField, list: ListField, map: MapField }[shape];
  const field = <Control {...props} schema={narrow(schema, shape)} />;
  if (!bare) return <ActionsContext value={{ path, actions: menu }}>{field}</ActionsContext>;
  return (
    <div
      className={
        shape === 'text' ? classes.row : `${classes.row} ${classes.nested} ${classes.below}`
      }
    >
      {field}
      <span className={classes.rowActions}>{menu}</span>
    </div>
  );
}
