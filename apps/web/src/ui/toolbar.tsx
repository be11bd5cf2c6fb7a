import { ActionIcon, Tooltip } from '@mantine/core';
import { IconChevronLeft, IconChevronRight, type TablerIcon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import classes from './toolbar.module.css';

/** A strip of small controls above what they act on, or with `below` under it. */
export function Toolbar({ children, below }: { children: ReactNode; below?: boolean }): ReactNode {
  return (
    <div className={classes.toolbar} data-below={below || undefined}>
      {children}
    </div>
  );
}

/** Words that take the room which a toolbar's controls leave. */
export function ToolbarText({ children }: { children?: ReactNode }): ReactNode {
  return <span className={classes.text}>{children}</span>;
}

interface IconButtonProps {
  label: string;
  icon: TablerIcon;
  /** Without it the button is disabled. */
  onClick: (() => void) | undefined;
}

export function IconButton({ label, icon: Icon, onClick }: IconButtonProps): ReactNode {
  return (
    <Tooltip label={label}>
      <ActionIcon
        variant="default"
        size={26}
        aria-label={label}
        disabled={!onClick}
        onClick={onClick}
      >
        <Icon size={15} aria-hidden />
      </ActionIcon>
    </Tooltip>
  );
}

interface PagerProps {
  labels: [back: string, on: string];
  onBack: (() => void) | undefined;
  onNext: (() => void) | undefined;
}

export function Pager({ labels, onBack, onNext }: PagerProps): ReactNode {
  return (
    <>
      <IconButton label={labels[0]} icon={IconChevronLeft} onClick={onBack} />
      <IconButton label={labels[1]} icon={IconChevronRight} onClick={onNext} />
    </>
  );
}
