import { IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import classes from './error-box.module.css';

interface CalloutProps {
  children: ReactNode;
  /** What to do about it, on the far side. */
  action?: ReactNode;
}

/** Something to know about a whole page or panel, short of an error. */
export function Callout({ children, action }: CalloutProps): ReactNode {
  return (
    <div className={classes.box} data-flush data-caution role="note">
      <IconInfoCircle size={16} aria-hidden />
      <div>{children}</div>
      {action && <div className={classes.action}>{action}</div>}
    </div>
  );
}
