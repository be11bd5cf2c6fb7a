import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import classes from './error-box.module.css';

/** A message from the server, with its line breaks. `flush` spans a page or panel. */
export function ErrorBox({ children, flush }: { children: ReactNode; flush?: boolean }): ReactNode {
  return (
    <div className={classes.box} data-flush={flush || undefined} role="alert">
      <IconAlertTriangle size={16} aria-hidden />
      <div>{children}</div>
    </div>
  );
}
