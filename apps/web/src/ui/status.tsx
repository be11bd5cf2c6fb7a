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
import { WarningIcon, withWarnings } from './warnings.tsx';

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

interface StatusProps {
  status: Status;
  /** How many the run or task has. */
  warnings?: number;
}

export function statusWord(status: Status, warnings = 0): string {
  return withWarnings(status.charAt(0).toUpperCase() + status.slice(1), warnings);
}

/** What goes in `data-status`. Only a success gives way to its warnings: the others say more. */
export function lookOf(status: Status, warnings = 0): Status | 'warned' {
  return status === 'succeeded' && warnings > 0 ? 'warned' : status;
}

export function StatusIcon(props: StatusProps & { size?: number }): ReactNode {
  const look = lookOf(props.status, props.warnings);
  const Icon = look === 'warned' ? WarningIcon : ICONS[look];
  return <Icon className={classes.icon} data-status={look} size={props.size ?? 15} aria-hidden />;
}

/** A status as an icon, a word and a colour. `pill` makes it stand out, as in a page's header. */
export function StatusLabel(props: StatusProps & { pill?: boolean }): ReactNode {
  const { status, warnings, pill } = props;
  const look = lookOf(status, warnings);
  return (
    <span className={classes.label} data-status={look} data-pill={pill || undefined}>
      <StatusIcon status={status} warnings={warnings} />
      {statusWord(status, warnings)}
    </span>
  );
}
