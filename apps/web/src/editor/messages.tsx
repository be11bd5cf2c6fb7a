import type { Problem } from '@headrace/flow';
import type { FlowSummary } from '@headrace/server/api';
import { Button, CloseButton, Kbd } from '@mantine/core';
import { IconAlertTriangle, IconCheck, IconDragDrop, IconPointFilled } from '@tabler/icons-react';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { hasStatus } from '../api/client.ts';
import { ErrorBox } from '../ui/error-box.tsx';
import { Notice } from '../ui/states.tsx';
import type { DraftState } from './draft/use-draft.ts';
import classes from './editor.module.css';

const TOAST_MILLIS = 8000;

export function SaveState({ draft: { isChanged, isKept } }: { draft: DraftState }): ReactNode {
  return (
    <span
      className={classes.state}
      data-changed={isChanged || undefined}
      role="status"
      aria-label="Save state"
    >
      {isChanged ? <IconPointFilled size={14} aria-hidden /> : <IconCheck size={14} aria-hidden />}
      {isChanged ? 'Unsaved changes' : 'Saved'}
      {!isKept && ', which this browser cannot keep'}
    </span>
  );
}

interface BannersProps {
  summary: FlowSummary;
  unreadable: Error | null;
  isStale: boolean;
  onCompare(): void;
}

export function Banners({ summary, unreadable, isStale, onCompare }: BannersProps): ReactNode {
  if (hasStatus(unreadable, 404)) {
    return (
      <ErrorBox flush>
        {summary.file} was removed, or has another id now. To keep what is here, copy its YAML.
      </ErrorBox>
    );
  }
  return (
    isStale && (
      <div className={classes.stale} role="alert">
        <IconAlertTriangle size={16} aria-hidden />
        {summary.file} has changed since you began these changes.
        <Button size="compact-xs" variant="default" onClick={onCompare}>
          Compare
        </Button>
      </div>
    )
  );
}

/** Lies over the canvas, so that the text being typed does not move when it comes and goes. */
export function BrokenYaml({ problem }: { problem: Problem }): ReactNode {
  return (
    <div className={classes.toast} role="alert">
      <IconAlertTriangle size={16} aria-hidden />
      <span>
        <b>Line {problem.line}:</b> {problem.message}
        <br />
        Until this is fixed, the canvas shows the last flow that could be read.
      </span>
    </div>
  );
}

interface ToastProps {
  /** A new object starts the time again, even if it says the same. */
  toast: { message: string } | undefined;
  onClose(): void;
}

/** Why something was refused. */
export function Toast({ toast, onClose }: ToastProps): ReactNode {
  const close = useEffectEvent(onClose);
  useEffect(() => {
    const timer = toast && setTimeout(close, TOAST_MILLIS);
    return () => clearTimeout(timer);
  }, [toast]);
  return (
    toast && (
      <div className={classes.toast} role="alert">
        <IconAlertTriangle size={16} aria-hidden />
        <span>{toast.message}</span>
        <CloseButton size="sm" aria-label="Dismiss" onClick={onClose} />
      </div>
    )
  );
}

export function EmptyHint(): ReactNode {
  return (
    <div className={classes.hint}>
      <Notice icon={IconDragDrop} title="Drag a processor here">
        Or press <Kbd size="xs">N</Kbd> and type its name. Most flows start with InvokeHTTP or
        GetFile.
      </Notice>
    </div>
  );
}
