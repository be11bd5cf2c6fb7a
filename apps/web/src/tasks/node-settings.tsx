import { type FlowNode, isRecord } from '@headrace/flow';
import { Fragment, type ReactNode } from 'react';
import classes from './tasks.module.css';

type Files = Record<string, string>;

/** A node's settings as its file has them, with code files shown in place. */
export function NodeSettings({ node, flowFiles }: { node: FlowNode; flowFiles: Files }): ReactNode {
  const { description, when, retry, timeout, worker } = node;
  const settings = { ...node.with, when, retry, timeout, worker };
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div className={classes.settings} tabIndex={0}>
      {description && <p>{description}</p>}
      <Value value={settings} files={flowFiles} />
    </div>
  );
}

function Value({ value, files }: { value: unknown; files: Files }): ReactNode {
  if (Array.isArray(value) && value.some(isRecord)) {
    return value.map((item, index) => <Value key={index} value={item} files={files} />);
  }
  if (!isRecord(value)) return <pre>{[value].flat().map(String).join(', ')}</pre>;
  if (typeof value.file === 'string' && Object.hasOwn(files, value.file)) {
    return (
      <>
        <small>{value.file}</small>
        <pre>{files[value.file]}</pre>
      </>
    );
  }
  const entries = Object.entries(value).filter(([, it]) => it !== undefined);
  return (
    <dl>
      {entries.map(([name, it]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd>
            <Value value={it} files={files} />
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}
