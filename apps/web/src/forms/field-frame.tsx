import type { Path } from '@headrace/flow';
import { ActionIcon, Button, Tooltip } from '@mantine/core';
import { IconPlus, type TablerIcon } from '@tabler/icons-react';
import { createContext, type ReactNode, use, useId } from 'react';
import { type FieldProps, FormContext, startsWith, useProblems } from './form-context.ts';
import classes from './forms.module.css';

/** Buttons that a wrapper puts beside the label of the field at `path`. */
export const ActionsContext = createContext<{ path: Path; actions: ReactNode } | undefined>(
  undefined,
);

/** What ties a control to its label, help and errors. */
export interface ControlProps {
  id: string;
  'aria-label': string | undefined;
  'aria-describedby': string;
  error: boolean;
}

interface FrameProps extends Pick<FieldProps, 'schema' | 'path' | 'label' | 'required' | 'bare'> {
  /** It holds other fields, which show their own problems. */
  group?: boolean;
  actions?: ReactNode;
  children(control: ControlProps): ReactNode;
}

const isSame = (a: Path, b: Path): boolean => a.length === b.length && startsWith(a, b);

/** A control with its label, its help, its problems and its template's value. */
export function FieldFrame(props: FrameProps): ReactNode {
  const { schema, path, label, required, bare, group, children } = props;
  const id = useId();
  const problems = useProblems(path, !group);
  const outer = use(ActionsContext);
  const template = use(FormContext).templates?.values.find((it) => isSame(it.path, path));
  const Label = group ? 'span' : 'label';
  const help = !bare && schema.description && <Help text={schema.description} />;
  const control = {
    id,
    'aria-label': bare ? label : undefined,
    'aria-describedby': `${id}-notes`,
    error: problems.length > 0,
  };
  return (
    <div className={classes.field} {...(group && { role: 'group', 'aria-label': label })}>
      {!bare && (
        <div className={classes.head}>
          <Label {...(!group && { htmlFor: id })} className={classes.label}>
            {label}
          </Label>
          {required && <span className={classes.required} title="Required" aria-hidden />}
          <span className={classes.actions}>
            {outer && isSame(outer.path, path) && outer.actions}
            {props.actions}
          </span>
        </div>
      )}
      {group && help}
      {children(control)}
      <div id={`${id}-notes`} className={classes.notes}>
        <div aria-live="polite">
          {[...new Set(problems.map((it) => it.message))].map((message) => (
            <p key={message} className={classes.error}>
              {message}
            </p>
          ))}
        </div>
        {template && problems.length === 0 && (
          <p className={classes.value} data-unknown={template.value === null || undefined}>
            {template.value === null ? template.note : template.value || '(empty)'}
          </p>
        )}
        {!group && help}
      </div>
    </div>
  );
}

/** A description, in which backticks mark code. */
export function Help({ text }: { text: string }): ReactNode {
  const parts = text.split('`').map((part, at) => (at % 2 ? <code key={at}>{part}</code> : part));
  return <p className={classes.help}>{parts}</p>;
}

interface SmallButtonProps {
  icon: TablerIcon;
  label: string;
  /** What it acts on, for screen readers. */
  about: string;
  /** Shown only while its field is pointed at or has the focus. */
  quiet?: boolean;
  expanded?: boolean;
  onClick(): void;
}

export function SmallButton(props: SmallButtonProps): ReactNode {
  return (
    <Tooltip label={props.label}>
      <ActionIcon
        variant={props.expanded ? 'light' : 'subtle'}
        color="gray"
        c="dimmed"
        size={22}
        radius="sm"
        className={props.quiet ? classes.quiet : undefined}
        aria-label={`${props.label}: ${props.about}`}
        aria-expanded={props.expanded}
        onClick={props.onClick}
      >
        <props.icon size={14} aria-hidden />
      </ActionIcon>
    </Tooltip>
  );
}

/** Adds a row above itself, and moves the focus there. */
export function AddButton({ to, onClick }: { to: string; onClick(): void }): ReactNode {
  return (
    <Button
      variant="subtle"
      size="compact-xs"
      className={classes.add}
      leftSection={<IconPlus size={13} aria-hidden />}
      aria-label={`Add to ${to}`}
      onClick={({ currentTarget: button }) => {
        onClick();
        const focus = (): void =>
          button.previousElementSibling?.querySelector<HTMLElement>('input, select')?.focus();
        // React has drawn the row by the end of this event, and no key can come before that.
        queueMicrotask(focus);
      }}
    >
      Add
    </Button>
  );
}
