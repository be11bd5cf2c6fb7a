import type { FlowText } from '@headrace/flow';
import { structuredPatch } from 'diff';
import type { ReactNode } from 'react';
import classes from './dialogs.module.css';

interface TextDiffProps {
  /** The name of the flow's own file. */
  file: string;
  before: FlowText;
  after: FlowText;
}

/** The lines that differ, in the flow's file and in its code files. */
export function TextDiff({ file, before, after }: TextDiffProps): ReactNode {
  const [old, now] = [before, after].map(({ source, files }) => ({ [file]: source, ...files }));
  const changed = Object.keys({ ...old, ...now }).filter((name) => old?.[name] !== now?.[name]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className={classes.diff} aria-label="Differences" tabIndex={0}>
      {changed.length === 0 && <p>They are the same.</p>}
      {changed.map((name) => (
        <FileDiff key={name} name={name} before={old?.[name] ?? ''} after={now?.[name] ?? ''} />
      ))}
    </section>
  );
}

function FileDiff({ name, before, after }: Record<'name' | 'before' | 'after', string>): ReactNode {
  const { hunks } = structuredPatch(name, name, before, after, '', '', { context: 3 });
  return hunks.map(({ newStart, lines }) => (
    <div key={newStart}>
      <h3>
        {name}, line {newStart}
      </h3>
      {lines.map((line, index) => (
        <pre key={index} data-sign={line[0]}>
          {line[0]} {line.slice(1)}
        </pre>
      ))}
    </div>
  ));
}
