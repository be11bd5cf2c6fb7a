import { isRecord, type Json, type ModelReport } from '@headrace/flow';
import { Anchor, Table } from '@mantine/core';
import type { ReactNode } from 'react';
import { type TaskId, useTaskResult } from '../api/tasks.ts';
import { Loaded } from '../ui/states.tsx';
import { ModelReportView } from './model-report.tsx';
import classes from './tasks.module.css';

/** What later nodes' templates can read of a task. */
export function TaskResult({ task }: { task: TaskId }): ReactNode {
  return (
    <Loaded query={useTaskResult(task)}>
      {({ report, ...facts }) => (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <div className={classes.settings} tabIndex={0}>
          {isRecord(report) && <ModelReportView report={report as ModelReport} />}
          <section aria-label="For templates">
            <h3>For templates, as nodes.{task.node}.…</h3>
            <Table variant="vertical" fz={13}>
              <Table.Tbody>
                {Object.entries(facts)
                  .flatMap(flatten)
                  .map(([name, value]) => (
                    <Table.Tr key={name}>
                      <Table.Th w={140}>{name}</Table.Th>
                      <Table.Td style={{ overflowWrap: 'anywhere' }}>
                        {/^https?:\/\/\S+$/.test(value) ? (
                          <Anchor inherit href={value} target="_blank" rel="noreferrer">
                            {value}
                          </Anchor>
                        ) : (
                          value
                        )}
                      </Table.Td>
                    </Table.Tr>
                  ))}
              </Table.Tbody>
            </Table>
          </section>
        </div>
      )}
    </Loaded>
  );
}

function flatten([name, value]: [string, Json]): [string, string][] {
  if (!isRecord(value)) return [[name, typeof value === 'string' ? value : JSON.stringify(value)]];
  return Object.entries(value).flatMap(([key, it]) => flatten([`${name}.${key}`, it]));
}
