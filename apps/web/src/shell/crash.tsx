import { messageOf } from '@headrace/flow';
import { Button } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useRouteError } from 'react-router';
import { Notice } from '../ui/states.tsx';

/** Stands in for a screen that threw, or whose code is gone because Headrace was upgraded. */
export function Crash(): ReactNode {
  const reload = <Button onClick={() => location.reload()}>Reload</Button>;
  return (
    <Notice icon={IconAlertTriangle} title="This page stopped working" action={reload}>
      {messageOf(useRouteError())}
    </Notice>
  );
}
