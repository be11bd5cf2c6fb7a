import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';

/** A link among words. It is underlined, as colour alone does not mark it for everyone. */
export function TextLink({ to, children }: { to: string; children: ReactNode }): ReactNode {
  return (
    <Anchor component={Link} to={to} inherit underline="always" c="var(--accent)">
      {children}
    </Anchor>
  );
}
