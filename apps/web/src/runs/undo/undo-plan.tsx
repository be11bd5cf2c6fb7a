import type { UndoPlan } from '@headrace/server/api';
import { List, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { path } from '../../api/client.ts';
import { useRun } from '../../api/runs.ts';
import { changeWords } from '../../tables/history/words.ts';
import { ErrorBox } from '../../ui/error-box.tsx';
import { formatTime } from '../../ui/format.ts';
import { TextLink } from '../../ui/text-link.tsx';

function Part({ title, children }: { title: string; children: ReactNode[] }): ReactNode {
  if (children.length === 0) return null;
  return (
    <div>
      <Text size="sm" fw={600} mb={2}>
        {title}
      </Text>
      <List size="sm" spacing={2} aria-label={title} style={{ overflowWrap: 'anywhere' }}>
        {children}
      </List>
    </div>
  );
}

export function PlannedChanges({ plan }: { plan: UndoPlan }): ReactNode {
  return (
    <>
      <Part title="What changes in each table">
        {plan.tables.map((change) => (
          <List.Item key={change.table}>
            {change.table}: {changeWords(change)}
            {change.drops && '. The run created this table, so it is dropped'}
          </List.Item>
        ))}
      </Part>
      <Part title="Readers whose batch the next run reads again">
        {plan.positions.map(({ flow, node }) => (
          <List.Item key={`${flow} ${node}`}>
            {node}, in {flow}
          </List.Item>
        ))}
      </Part>
      <Part title="What cannot be undone">
        {plan.remains.map((words, index) => (
          <List.Item key={index}>{words}</List.Item>
        ))}
      </Part>
      {plan.tables.length > 0 && (
        <Text size="sm" c="dimmed">
          Other runs' writes stay. The undo is itself a version in each table's history.
        </Text>
      )}
    </>
  );
}

export function Obstacles({ plan: { obstacles } }: { plan: UndoPlan }): ReactNode {
  const runs = [...new Set(obstacles.flatMap((it) => it.runs))];
  return (
    <>
      {obstacles.map(({ message }, index) => (
        <ErrorBox key={index}>{message}</ErrorBox>
      ))}
      <Part title="Runs in the way">
        {runs.map((id) => (
          <RunItem key={id} id={id} />
        ))}
      </Part>
    </>
  );
}

function RunItem({ id }: { id: string }): ReactNode {
  const { data: run } = useRun(id);
  return (
    <List.Item>
      <TextLink to={path`/runs/${id}`}>{run ? `${run.flow} · ${run.date}` : id}</TextLink>
      {run && `, created ${formatTime(run.createdAt)}`}
    </List.Item>
  );
}
