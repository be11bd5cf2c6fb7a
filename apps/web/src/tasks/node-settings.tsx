import { isRecord, type Json, readYaml, valueAt } from '@headrace/flow';
import type { FlowVersion } from '@headrace/server/api';
import { Fragment, type ReactNode, useMemo } from 'react';
import { type TaskId, useResolvedSettings } from '../api/tasks.ts';
import { Loaded } from '../ui/states.tsx';
import classes from './tasks.module.css';

type Files = Record<string, string>;

interface NodeSettingsProps {
  node: string;
  version: FlowVersion;
  resolved?: Json;
}

/** A node's settings as its file has them, beside those that an attempt ran with. */
export function NodeSettings({ node, version, resolved }: NodeSettingsProps): ReactNode {
  const { description, when, retry, timeout, worker } = version.definition.nodes[node] ?? {};
  // From the text, since the definition has an older flow's settings as the newest format says them.
  const written = useMemo(() => readYaml(version.source), [version.source]);
  const settings = valueAt(written, ['nodes', node, 'with']);
  const own = isRecord(settings) ? settings : {};
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div className={classes.settings} tabIndex={0}>
      {resolved && (
        <section aria-label="As it ran">
          <h3>As it ran, with secrets masked</h3>
          <Value value={resolved} files={{}} />
        </section>
      )}
      <section aria-label="As written">
        <h3>As written in version {version.number}</h3>
        {description && <p>{description}</p>}
        <Value value={{ ...own, when, retry, timeout, worker }} files={version.files} />
      </section>
    </div>
  );
}

interface AttemptSettingsProps {
  task: TaskId;
  attempt: number;
  version: FlowVersion;
}

export function AttemptSettings({ task, attempt, version }: AttemptSettingsProps): ReactNode {
  return (
    <Loaded query={useResolvedSettings(task, attempt)}>
      {({ settings }) => <NodeSettings node={task.node} version={version} resolved={settings} />}
    </Loaded>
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
