import { FLOW_VERSION, type Flow, isOldVersion } from '@headrace/flow';
import { Button } from '@mantine/core';
import { IconInfoCircle } from '@tabler/icons-react';
import { type ReactNode, useMemo } from 'react';
import classes from './editor.module.css';

interface FormatNoticeProps {
  flow: Flow;
  /** The text of the saved file. */
  saved: string;
  onUpgrade(): void;
}

/** Offers an older file's upgrade. It stays until that is saved, as an edit can bring it about. */
export function FormatNotice({ flow, saved, onUpgrade }: FormatNoticeProps): ReactNode {
  const wasOld = useMemo(() => isOldVersion(saved), [saved]);
  const isOld = flow.version !== FLOW_VERSION;
  if (!isOld && !wasOld) return null;
  return (
    <div className={classes.format} role="status" aria-label="File format">
      <IconInfoCircle size={16} aria-hidden />
      {isOld ? (
        <>
          This file is in format version {flow.version}, and the forms show it as version{' '}
          {FLOW_VERSION} would say it. An upgrade keeps what it does, and its comments.
          <Button size="compact-xs" variant="default" flex="none" onClick={onUpgrade}>
            Upgrade
          </Button>
        </>
      ) : (
        `Upgraded to format version ${FLOW_VERSION}. Save to keep that, or undo to go back.`
      )}
    </div>
  );
}
