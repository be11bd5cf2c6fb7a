import { IconArrowUp, IconX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Field } from './field.tsx';
import { AddButton, FieldFrame, SmallButton } from './field-frame.tsx';
import type { FieldProps } from './form-context.ts';
import classes from './forms.module.css';
import { blankOf, shapesOf } from './schema.ts';

export function ListField(props: FieldProps): ReactNode {
  const { schema, path, value, label, onChange } = props;
  const items: unknown[] = Array.isArray(value) ? value : [];
  const itemSchema = schema.items ?? {};
  const isCard = shapesOf(itemSchema)[0] === 'map';

  const row = (item: unknown, index: number): ReactNode => {
    const name = `${label} ${index + 1}`;
    const moveUp = (): void => onChange(items.toSpliced(index - 1, 2, item, items[index - 1]));
    const remove = (): void => onChange(items.length > 1 ? items.toSpliced(index, 1) : undefined);
    return (
      <div key={index} className={isCard ? classes.card : classes.row}>
        <Field
          bare
          schema={itemSchema}
          path={[...path, index]}
          label={name}
          value={item}
          onChange={(next) => onChange(items.with(index, next ?? (isCard ? {} : '')))}
        />
        <span className={classes.rowActions} data-wide>
          {index > 0 && (
            <SmallButton icon={IconArrowUp} label="Move up" about={name} onClick={moveUp} />
          )}
          <SmallButton icon={IconX} label="Remove" about={name} onClick={remove} />
        </span>
      </div>
    );
  };
  return (
    <FieldFrame {...props} group>
      {() => (
        <div className={classes.rows}>
          {items.map(row)}
          <AddButton to={label} onClick={() => onChange([...items, blankOf(itemSchema)])} />
        </div>
      )}
    </FieldFrame>
  );
}
