import type { Partition } from '@headrace/server/api';
import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { path } from '../api/client.ts';
import { TextLink } from '../ui/text-link.tsx';

/** A link to the run that wrote a file, opened at the node that did. */
export function Writer({ writer }: Pick<Partition, 'writer'>): ReactNode {
  if (!writer) {
    return (
      <Text span inherit c="dimmed">
        Not recorded
      </Text>
    );
  }
  return (
    <TextLink to={path`/runs/${writer.run}?node=${writer.node}`}>
      {writer.flow}, {writer.date}
    </TextLink>
  );
}
