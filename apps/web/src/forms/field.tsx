import { isTemplate } from '@headrace/flow';
import { IconBraces } from '@tabler/icons-react';
import { type ComponentType, type ReactNode, use, useState } from 'react';
import { ChoiceField, ColumnsField, SwitchField, WordedChoiceField } from './choice-fields.tsx';
import { CodeField } from './code-field.tsx';
import { ActionsContext, SmallButton } from './field-frame.tsx';
import { type FieldProps, FormContext } from './form-context.ts';
import { ListField } from './list-field.tsx';
import { MapField } from './map-field.tsx';
import { ObjectField } from './object-field.tsx';
import { ParamsField } from './params-field.tsx';
import { shapesOf, shorthandOf, tagOf } from './schema.ts';
import { TextField } from './text-field.tsx';
import { ExclusiveField, ShapesField, ShorthandField, TaggedField } from './union-fields.tsx';

function controlFor({ schema }: FieldProps): ComponentType<FieldProps> {
  const shapes = shapesOf(schema);
  if (schema.language) return CodeField;
  if (schema.widget === 'params') return ParamsField;
  if (shorthandOf(schema)) return ShorthandField;
  if (shapes.length > 1) return ShapesField;
  if (shapes[0] === 'list') return schema.widget === 'columns' ? ColumnsField : ListField;
  if (shapes[0] === 'map') {
    if (tagOf(schema)) return TaggedField;
    if (schema.exclusive) return ExclusiveField;
    return schema.properties ? ObjectField : MapField;
  }
  if (schema.enum) return schema.choices ? WordedChoiceField : ChoiceField;
  return schema.type === 'boolean' ? SwitchField : TextField;
}

/** The control that suits a schema. One that cannot hold text can be swapped for a template. */
export function Field(props: FieldProps): ReactNode {
  const { templates } = use(FormContext);
  // Remembered, so that the control stays while a template is only half typed.
  const [wantsTemplate, setWantsTemplate] = useState(false);
  const Control = controlFor(props);
  const takesText = [TextField, CodeField, ShapesField, ShorthandField].some(
    (it) => it === Control,
  );
  // A list or a map with entries is not offered the swap, which would throw them away.
  const canSwap = typeof props.value !== 'object';
  if (takesText || !templates) return <Control {...props} />;

  const { value, onChange, label } = props;
  const asTemplate = isTemplate(value) || (wantsTemplate && canSwap);
  const toggle = (
    <SmallButton
      icon={IconBraces}
      label={asTemplate ? 'Use a fixed value' : 'Use a template'}
      about={label}
      quiet={!asTemplate}
      onClick={() => {
        setWantsTemplate(!asTemplate);
        if (isTemplate(value)) onChange(undefined);
      }}
    />
  );
  const typeTemplate = (text: unknown): void => {
    setWantsTemplate(true);
    onChange(text);
  };
  const schema = {
    type: 'string',
    description: props.schema.description,
    examples: ['{{ params.name }}'],
  };
  return (
    <ActionsContext value={{ path: props.path, actions: canSwap && toggle }}>
      {asTemplate ? (
        <TextField {...props} schema={schema} onChange={typeTemplate} />
      ) : (
        <Control {...props} />
      )}
    </ActionsContext>
  );
}
