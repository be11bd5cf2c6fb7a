import { messageOf } from '@headrace/flow';
import { Button, Center, Group, Loader, Stack, Text, ThemeIcon } from '@mantine/core';
import { IconAlertTriangle, IconZoomQuestion, type TablerIcon } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { hasStatus } from '../api/client.ts';

interface NoticeProps {
  icon: TablerIcon;
  title: string;
  children?: ReactNode;
  action?: ReactNode;
}

/** Fills a page or a panel that has nothing else to show, and says what to do. */
export function Notice({ icon: Icon, title, children, action }: NoticeProps): ReactNode {
  return (
    <Center flex={1} p="md">
      <Stack align="center" gap={6} maw={440} ta="center">
        <ThemeIcon variant="default" size={40} c="dimmed" mb={4}>
          <Icon size={20} aria-hidden />
        </ThemeIcon>
        <Text fw={600} size="sm">
          {title}
        </Text>
        <Text c="dimmed" size="sm" style={{ overflowWrap: 'anywhere' }}>
          {children}
        </Text>
        {action && <Group mt="xs">{action}</Group>}
      </Stack>
    </Center>
  );
}

export function Loading(): ReactNode {
  return (
    <Center flex={1} p="xl" role="status" aria-label="Loading">
      <Loader size="sm" color="gray" />
    </Center>
  );
}

export function NotFound({ children }: { children: ReactNode }): ReactNode {
  const home = (
    <Button component={Link} to="/flows" variant="default">
      Show all flows
    </Button>
  );
  return (
    <Notice icon={IconZoomQuestion} title="Not found" action={home}>
      {children}
    </Notice>
  );
}

export function Failure({ error, onRetry }: { error: unknown; onRetry(): void }): ReactNode {
  if (hasStatus(error, 404)) return <NotFound>{messageOf(error)}</NotFound>;
  const retry = (
    <Button variant="default" onClick={() => onRetry()}>
      Try again
    </Button>
  );
  return (
    <Notice icon={IconAlertTriangle} title="This could not be loaded" action={retry}>
      {messageOf(error)}
    </Notice>
  );
}

interface LoadedProps<T> {
  query: Pick<UseQueryResult<T>, 'data' | 'error'> & { refetch(): unknown };
  children(data: T): ReactNode;
}

/** A query's data, or else its loading or error state. A failed refresh keeps the last data. */
export function Loaded<T>({ query, children }: LoadedProps<T>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <Failure error={query.error} onRetry={query.refetch} /> : <Loading />;
}
