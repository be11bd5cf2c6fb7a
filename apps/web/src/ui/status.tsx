import type { Status as RunStatus } from '@headrace/flow';
import type { RunBrief } from '@headrace/server/api';
import {
  IconArrowBackUp,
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
type Look = Status | 'warned' | 'undone';

const ICONS: Record<Look, TablerIcon> = {
  queued: IconClock,
  running: IconLoader2,
  succeeded: IconCircleCheck,
  failed: IconCircleX,
  cancelled: IconBan,
  lost: IconPlugConnectedX,
  skipped: IconPlayerSkipForward,
  warned: WarningIcon,
  undone: IconArrowBackUp,
};

interface StatusProps {
  status: Status;
  /** How many the run or task has. */
  warnings?: number;
  /** Whether the run's writes have been taken back. */
  undone?: boolean;
}

/** What a run's icon, label and words are made from. */
export function statusOf(run: RunBrief): Required<StatusProps> {
  return { status: run.status, warnings: run.warnings.length, undone: run.undone !== null };
}

/** The warnings of an undone run are about rows that have gone, so they are not counted. */
export function statusWord({ status, warnings = 0, undone }: StatusProps): string {
  const word = status.charAt(0).toUpperCase() + status.slice(1);
  return undone ? `${word}, undone` : withWarnings(word, warnings);
}

/** What goes in `data-status`. Only a success gives way to an undo or a warning. */
export function lookOf({ status, warnings = 0, undone }: StatusProps): Look {
  if (status !== 'succeeded') return status;
  if (undone) return 'undone';
  return warnings > 0 ? 'warned' : status;
}

export function StatusIcon(props: StatusProps & { size?: number }): ReactNode {
  const look = lookOf(props);
  const Icon = ICONS[props.undone ? 'undone' : look];
  return <Icon className={classes.icon} data-status={look} size={props.size ?? 15} aria-hidden />;
}

/** A status as an icon, a word and a colour. `pill` makes it stand out, as in a page's header. */
export function StatusLabel({ pill, ...props }: StatusProps & { pill?: boolean }): ReactNode {
  return (
    <span className={classes.label} data-status={lookOf(props)} data-pill={pill || undefined}>
      <StatusIcon {...props} />
      {statusWord(props)}
    </span>
  );
}
