import type { Status as RunStatus } from '@headrace/flow';
import {
  IconBan,
  IconCircleCheck,
  IconCircleX,
  IconClock,
  IconLoader2,
  IconPlayerSkipForward,
  IconPlugConnectedX,
  type TablerIcon,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import classes from './status.module.css';

/** An attempt can also be lost, along with its worker. */
type Status = RunStatus | 'lost';

const ICONS: Record<Status, TablerIcon> = {
  queued: IconClock,
  running: IconLoader2,
  succeeded: IconCircleCheck,
  failed: IconCircleX,
  cancelled: IconBan,
  lost: IconPlugConnectedX,
  skipped: IconPlayerSkipForward,
};

export function statusWord(status: Status): string {
  return status.charAt(0).toUpperCase() + status.slice(1);
}

export function StatusIcon({ status, size = 15 }: { status: Status; size?: number }): ReactNode {
  const Icon = ICONS[status];
  return <Icon className={classes.icon} data-status={status} size={size} aria-hidden />;
}

/** A status as an icon, a word and a colour. `pill` makes it stand out, as in a page's header. */
export function StatusLabel({ status, pill }: { status: Status; pill?: boolean }): ReactNode {
  return (
    <span className={classes.label} data-status={status} data-pill={pill || undefined}>
      <StatusIcon status={status} />
      {statusWord(status)}
    </span>
  );
}
